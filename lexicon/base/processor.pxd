# The compiled twins of processor.py, which says what each does.
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_GET_SIZE
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_GET_SIZE
from cpython.unicode cimport PyUnicode_AsUCS4
from cython.view cimport array as Buffer
from libc.stdlib cimport calloc, free
from libc.string cimport memcmp, memcpy

ctypedef unsigned long long UInt64
ctypedef fused Bytes:
    bytes
    bytearray

cdef extern from *:
    """
    #define LEXICON_PREFETCH(field) __builtin_prefetch(&(field))
    #define LEXICON_RARELY(condition) __builtin_expect(condition, 0)
    #if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    #define LEXICON_LITTLE_ENDIAN(word) __builtin_bswap64(word)
    #else
    #define LEXICON_LITTLE_ENDIAN(word) (word)
    #endif
    """
    void prefetch "LEXICON_PREFETCH" (...) noexcept
    bint rarely "LEXICON_RARELY" (bint condition) noexcept
    UInt64 _little_endian "LEXICON_LITTLE_ENDIAN" (UInt64 word) noexcept
    int _leading_zeros "__builtin_clzll" (UInt64 word) noexcept
    int _trailing_zeros "__builtin_ctzll" (UInt64 word) noexcept

cdef inline object records(kind, long count):
    codes = {"int": "i", "float": "d", "Single": "f", "UInt64": "Q"}
    cdef str layout = ""
    cdef long size = 0
    for text in kind.__annotations__.values():
        layout += codes[text]
        size += 8 if codes[text] in "dQ" else 4
    cdef Buffer buffer = Buffer((max(count, 1),), size, layout, "c", False)
    buffer.data = <char *>calloc(max(count, 1), size)
    if buffer.data == NULL:
        raise MemoryError
    buffer.callback_free_data = free
    return buffer

cdef inline UInt64 _eight_bytes(bytes data, long at) noexcept:
    """Zeros stand for those past the end."""
    cdef UInt64 word = 0
    if at + 8 <= PyBytes_GET_SIZE(data):
        memcpy(&word, PyBytes_AS_STRING(data) + at, 8)
        return _little_endian(word)
    cdef long last = PyBytes_GET_SIZE(data)
    while last > at:
        last -= 1
        word = word << 8 | <unsigned char>PyBytes_AS_STRING(data)[last]
    return word

cdef inline UInt64 word_at(bytes data, long begin, long end) noexcept:
    return _eight_bytes(data, begin) & (~0ULL >> 8 * (8 - (end - begin)))

cdef inline int int_at(bytes data, long at) noexcept:
    cdef UInt64 word = 0
    memcpy(&word, PyBytes_AS_STRING(data) + at, 4)
    return <int>_little_endian(word)

cdef inline float single_at(bytes data, long at) noexcept:
    cdef int bits = int_at(data, at)
    cdef float value
    memcpy(&value, &bits, 4)
    return value

cdef inline double single(double value) noexcept:
    return <float>value

cdef inline UInt64 scrambled(UInt64 word) noexcept:
    return word * 0x9E3779B97F4A7C15ULL

cdef inline UInt64 chained(UInt64 state, UInt64 number) noexcept:
    return scrambled(state ^ state >> 32 ^ number ^ 1ULL << 62)

cdef inline UInt64 bits_at(UInt64 low, UInt64 high, long shift) noexcept:
    return low >> shift | high << 1 << (63 - shift)

cdef inline long lowest_clear_bit(UInt64 word) noexcept:
    return _trailing_zeros(~word) if ~word else 64

cdef inline long find(bytes data, unsigned char byte, long begin, long end) noexcept:
    """Eight bytes at a time, so that a short token's length costs no mispredicted branch."""
    cdef UInt64 others, zeros
    while begin < end:
        others = _eight_bytes(data, begin) ^ 0x0101010101010101ULL * byte
        zeros = (others - 0x0101010101010101ULL) & ~others & 0x8080808080808080ULL
        if zeros:
            return min(begin + (_trailing_zeros(zeros) >> 3), end)
        begin += 8
    return end

cdef inline long count_byte(bytes data, unsigned char byte) noexcept:
    """A block's count fits in a byte, so the processor can compare 16 bytes at a time."""
    cdef const unsigned char *text = <const unsigned char *>PyBytes_AS_STRING(data)
    cdef long count = 0, begin, at, size = PyBytes_GET_SIZE(data)
    cdef unsigned char in_block
    for begin in range(0, size, 240):
        in_block = 0
        for at in range(begin, min(begin + 240, size)):
            in_block += text[at] == byte
        count += in_block
    return count

cdef inline bint has_pair(bytes data, unsigned char first, unsigned char second) noexcept:
    cdef const unsigned char *text = <const unsigned char *>PyBytes_AS_STRING(data)
    cdef unsigned char found = 0
    cdef long at
    for at in range(PyBytes_GET_SIZE(data) - 1):
        found |= (text[at] == first) & (text[at + 1] == second)
    return found != 0

cdef inline UInt64 _matches(UInt64 word, unsigned char byte) noexcept:
    """The top bit of each of the word's bytes that equals this one."""
    cdef UInt64 others = word ^ 0x0101010101010101ULL * byte, low = 0x7F7F7F7F7F7F7F7FULL
    return ~((others & low) + low | others | low)

cdef inline long find_from_end(bytes data, unsigned char byte, long count, long begin, long end) noexcept:
    cdef UInt64 zeros
    cdef long first
    while end > begin:
        first = max(end - 8, 0)
        zeros = _matches(_eight_bytes(data, first), byte) << 8 * (8 - (end - first))
        while zeros:
            count -= 1
            if not count:
                return max(end - 1 - (_leading_zeros(zeros) >> 3), begin - 1)
            zeros ^= 1ULL << 63 >> _leading_zeros(zeros)
        end = first
    return begin - 1

cdef inline void copy(bytearray target, long at, Bytes data, long begin, long end) noexcept:
    """A copy of a fixed size is a few instructions, and has no branch on the token's length."""
    cdef const char *source
    cdef long size
    if Bytes is bytes:
        source, size = PyBytes_AS_STRING(data), PyBytes_GET_SIZE(data)
    else:
        source, size = PyByteArray_AS_STRING(data), PyByteArray_GET_SIZE(data)
    if end - begin <= 64 and begin + 64 <= size and at + 64 <= PyByteArray_GET_SIZE(target):
        memcpy(PyByteArray_AS_STRING(target) + at, source + begin, 64)
    else:
        memcpy(PyByteArray_AS_STRING(target) + at, source + begin, end - begin)

cdef inline bint holds(bytearray target, long at, bytes data, long begin, long end) noexcept:
    return memcmp(PyByteArray_AS_STRING(target) + at, PyBytes_AS_STRING(data) + begin, end - begin) == 0

cdef inline bytes first_bytes(bytearray buffer, long size):
    return PyByteArray_AS_STRING(buffer)[:size]

cdef inline Py_UCS4[::1] characters(str text, Py_UCS4[::1] old):
    cdef Py_ssize_t size = len(text)
    if old is None or old.shape[0] <= size:
        old = memoryview(bytearray(4 * (2 * size + 1))).cast("I")
    PyUnicode_AsUCS4(text, &old[0], size, 0)
    old[size] = 32
    return old

cdef inline (long, long) split_line(bytes data, long begin, int[::1] starts) noexcept:
    cdef UInt64 word, tabs, ends
    cdef long count = 0, last = starts.shape[0] - 1
    cdef int *places = &starts[0]
    while True:
        word = _eight_bytes(data, begin)
        ends = _matches(word, 10)
        tabs = _matches(word, 9) & (ends - 1 & ~ends)
        while tabs:
            count += 1
            places[min(count, last)] = begin + (_trailing_zeros(tabs) >> 3) + 1
            tabs &= tabs - 1
        if ends:
            return begin + (_trailing_zeros(ends) >> 3), count
        begin += 8

cdef inline bint has_at(bytes data, long at, bytes text) noexcept:
    return memcmp(PyBytes_AS_STRING(data) + at, PyBytes_AS_STRING(text), PyBytes_GET_SIZE(text)) == 0

cdef inline int *as_ints(bytearray memory) noexcept:
    return <int *>PyByteArray_AS_STRING(memory)

cdef inline long skip_ascii(bytes data, long at) noexcept:
    cdef UInt64 high
    while at < PyBytes_GET_SIZE(data):
        high = _eight_bytes(data, at) & 0x8080808080808080ULL
        if high:
            return at + (_trailing_zeros(high) >> 3)
        at += 8
    return PyBytes_GET_SIZE(data)
