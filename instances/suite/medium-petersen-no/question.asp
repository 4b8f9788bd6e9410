% coatom export extend, find a minimal stopping set that contains N and avoids P
% each answer set shows a minimal stopping set; all atoms other than s are auxiliary
% element s(1) 1
% element s(2) 2
% element s(3) 3
% element s(4) 4
% element s(5) 5
% element s(6) 6
% element s(7) 7
% element s(8) 8
% element s(9) 9
% element s(10) 10
% element s(11) 11
% element s(12) 12
% element s(13) 13
% element s(14) 14
% element s(15) 15
% element s(16) 16
% element s(17) 17
% element s(18) 18
% element s(19) 19
% element s(20) 20
% element s(21) 21
% element s(22) 22
% element s(23) 23
% element s(24) 24
% element s(25) 25
% element s(26) 26
% element s(27) 27
% element s(28) 28
% element s(29) 29
% element s(30) 30
% element s(31) 31
% element s(32) 32
% element s(33) 33
% element s(34) 34
% element s(35) 35
% element s(36) 36
% element s(37) 37
% element s(38) 38
% element s(39) 39
% element s(40) 40
% element s(41) 41
% element s(42) 42
% element s(43) 43
% element s(44) 44
% element s(45) 45
% element s(46) 46
% element s(47) 47
% element s(48) 48
% element s(49) 49
% element s(50) 50
% element s(51) 51
% element s(52) 52
% element s(53) 53
% element s(54) 54
% element s(55) 55
% element s(56) 56
% element s(57) 57
% element s(58) 58
% element s(59) 59
% element s(60) 60
% element s(61) 61
% element s(62) 62
% element s(63) 63
% element s(64) 64
% element s(65) 65
% element s(66) 66
% element s(67) 67
% element s(68) 68
% element s(69) 69
% element s(70) 70
% element s(71) 71
% element s(72) 72
% element s(73) 73
% element s(74) 74
% element s(75) 75
% element s(76) 76
% element s(77) 77
% element s(78) 78
% element s(79) 79
% element s(80) 80
% element s(81) 81
% element s(82) 82
% element s(83) 83
% element s(84) 84
% element s(85) 85
% element s(86) 86
% element s(87) 87
% element s(88) 88
% element s(89) 89
% element s(90) 90
% element s(91) 91
% element s(92) 92
% element s(93) 93
% element s(94) 94
% element s(95) 95
% element s(96) 96
% element s(97) 97
% element s(98) 98
% element s(99) 99
% element s(100) 100
% element s(101) 101
% element s(102) 102
% element s(103) 103
% element s(104) 104
% element s(105) 105
% element s(106) 106
% element s(107) 107
% element s(108) 108
% element s(109) 109
% element s(110) 110
% element s(111) 111
% element s(112) 112
% element s(113) 113
% element s(114) 114
% element s(115) 115
% element s(116) 116
% element s(117) 117
% element s(118) 118
% element s(119) 119
% element s(120) 120
% element s(121) 121
% element s(122) 122
% element s(123) 123
% element s(124) 124
% element s(125) 125
% element s(126) 126
% element s(127) 127
% element s(128) 128
% element s(129) 129
% element s(130) 130
% element s(131) 131
% element s(132) 132
% element s(133) 133
% element s(134) 134
% element s(135) 135
% element s(136) 136
% element s(137) 137
% element s(138) 138
% element s(139) 139
% element s(140) 140
% element s(141) 141
% element s(142) 142
% element s(143) 143
% element s(144) 144
% element s(145) 145
% element s(146) 146
% element s(147) 147
% element s(148) 148
% element s(149) 149
% element s(150) 150
% element s(151) 151
% element s(152) 152
% element s(153) 153
% element s(154) 154
% element s(155) 155
% element s(156) 156
% element s(157) 157
% element s(158) 158
% element s(159) 159
% element s(160) 160
% element s(161) 161
% element s(162) 162
% element s(163) 163
% element s(164) 164
% element s(165) 165
% element s(166) 166
% element s(167) 167
% element s(168) 168
% element s(169) 169
% element s(170) 170
% element s(171) 171
% element s(172) 172
% element s(173) 173
% element s(174) 174
% element s(175) 175
% element s(176) 176
% element s(177) 177
% element s(178) 178
% element s(179) 179
% element s(180) 180
% element s(181) 181
% element s(182) 182
% element s(183) 183
% element s(184) 184
% element s(185) 185
% element s(186) 186
% element s(187) 187
% element s(188) 188
% element s(189) 189
% element s(190) 190
% element s(191) 191
% element s(192) 192
% element s(193) 193
% element s(194) 194
% element s(195) 195
% element s(196) 196
% element s(197) 197
% element s(198) 198
% element s(199) 199
% element s(200) 200
% element s(201) 201
% element s(202) 202
% element s(203) 203
% element s(204) 204
% element s(205) 205
% element s(206) 206
% element s(207) 207
#show s/1.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < 207.
node(I/2) :- node(I), I > 1.
s(I-206) :- node(I), I >= 207.
node(V+206) :- s(V).
% If the set has one member of a hyperedge, it has another.
s(B); s(C) :- edge(A,B,C), s(A).
s(A); s(C) :- edge(A,B,C), s(B).
s(A); s(B) :- edge(A,B,C), s(C).
edge(1,28,179).
edge(1,198,200).
edge(2,18,168).
edge(2,57,128).
edge(3,61,133).
edge(3,112,151).
edge(4,5,104).
edge(4,19,109).
edge(5,127,169).
edge(6,79,171).
edge(6,84,108).
edge(7,9,27).
edge(7,42,100).
edge(8,80,163).
edge(8,176,177).
edge(9,73,188).
edge(10,13,57).
edge(10,45,52).
edge(11,15,99).
edge(11,49,65).
edge(12,35,82).
edge(12,39,73).
edge(13,45,130).
edge(14,124,136).
edge(14,140,156).
edge(15,62,63).
edge(16,58,206).
edge(16,72,111).
edge(17,71,154).
edge(17,103,158).
edge(18,120,128).
edge(19,114,189).
edge(20,66,78).
edge(20,91,193).
edge(21,29,139).
edge(21,87,199).
edge(22,32,122).
edge(22,69,108).
edge(23,70,122).
edge(23,93,185).
edge(24,90,175).
edge(24,152,206).
edge(25,53,204).
edge(25,77,86).
edge(26,33,110).
edge(26,34,155).
edge(27,42,176).
edge(28,165,198).
edge(29,95,180).
edge(30,67,102).
edge(30,148,184).
edge(31,102,148).
edge(31,197,201).
edge(32,69,130).
edge(33,155,196).
edge(34,55,81).
edge(35,143,174).
edge(36,131,144).
edge(36,174,202).
edge(37,40,44).
edge(37,126,173).
edge(38,47,101).
edge(38,49,99).
edge(39,113,188).
edge(40,106,126).
edge(41,78,157).
edge(41,93,187).
edge(43,53,150).
edge(43,123,151).
edge(44,88,192).
edge(46,97,170).
edge(46,119,200).
edge(47,129,160).
edge(48,60,77).
edge(48,83,92).
edge(50,97,125).
edge(50,117,203).
edge(51,59,182).
edge(51,74,146).
edge(52,66,91).
edge(54,85,194).
edge(54,116,135).
edge(55,100,142).
edge(56,74,182).
edge(56,175,207).
edge(58,113,152).
edge(59,96,118).
edge(60,92,110).
edge(61,112,163).
edge(62,107,190).
edge(63,107,133).
edge(64,75,195).
edge(64,162,166).
edge(65,119,170).
edge(67,85,116).
edge(68,121,132).
edge(68,145,159).
edge(70,160,185).
edge(71,139,180).
edge(72,89,138).
edge(75,105,147).
edge(76,79,191).
edge(76,121,134).
edge(80,149,177).
edge(81,94,142).
edge(82,143,196).
edge(83,164,181).
edge(84,161,171).
edge(86,124,204).
edge(87,135,186).
edge(88,98,162).
edge(89,96,205).
edge(90,131,207).
edge(94,123,150).
edge(95,153,197).
edge(98,183,192).
edge(101,129,137).
edge(103,154,173).
edge(104,158,169).
edge(105,172,194).
edge(106,157,187).
edge(109,114,146).
edge(111,138,149).
edge(115,141,165).
edge(115,161,167).
edge(117,178,181).
edge(118,184,205).
edge(120,147,172).
edge(125,156,203).
edge(127,144,202).
edge(132,145,179).
edge(134,168,191).
edge(136,140,190).
edge(137,141,167).
edge(153,189,201).
edge(159,164,178).
edge(166,193,195).
edge(183,186,199).
% The question.
:- not s(2).
:- not s(7).
:- not s(8).
:- not s(10).
:- not s(11).
:- not s(17).
:- not s(22).
:- not s(23).
:- not s(25).
:- not s(40).
:- not s(41).
:- not s(46).
:- not s(48).
:- not s(54).
:- not s(55).
:- not s(58).
:- not s(61).
:- not s(66).
:- not s(72).
:- not s(82).
:- not s(84).
:- not s(101).
:- not s(104).
:- not s(107).
:- not s(109).
:- not s(118).
:- not s(125).
:- not s(132).
:- not s(134).
:- not s(140).
:- not s(148).
:- not s(150).
:- not s(155).
:- not s(166).
:- not s(167).
:- not s(172).
:- not s(175).
:- not s(180).
:- not s(181).
:- not s(182).
:- not s(188).
:- not s(192).
:- not s(197).
:- not s(198).
:- not s(199).
:- not s(202).
