00250nam0 2200085   450 001000800156100004100115200002700088330007000018700001800000 1aExemplebAnne  aDeux sœurs restaurent un phare pour 25 $.uhttps://example.org/a1 aLe pharefAnne Exemple  a20240101d2024    m  y0frey50      baphare-1
00125nam0 2200061   450 0010008000551000041000142000014000001 aLa marée  a20240101d2024    m  y0frey50      baphare-2
