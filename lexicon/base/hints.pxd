cdef extern from *:
    """
    #define LEXICON_PREFETCH(item) __builtin_prefetch(&(item))
    """
    void prefetch "LEXICON_PREFETCH" (int item) noexcept
