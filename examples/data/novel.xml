<?xml version="1.0" encoding="UTF-8"?>
<TEI>
<teiHeader><title>A short novel</title></teiHeader>
<text>
<p n="1"><persName>Maria</persName><note>The teacher.</note> likes cats &amp; <hi>b</hi>irds.</p>
</text>
</TEI>
