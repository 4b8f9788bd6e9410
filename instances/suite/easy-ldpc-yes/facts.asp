% coatom export minimum, find a nonempty stopping set of size at most 4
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
elements(48).
edge(1,7,8,10,22,47).
edge(1,12,15,18,39,48).
edge(1,16,23,26,30,44).
edge(2,3,23,28,33,40).
edge(2,5,10,15,36,37).
edge(2,8,16,20,25,48).
edge(3,10,11,14,26,35).
edge(3,12,13,32,37,44).
edge(4,6,7,25,27,35).
edge(4,13,24,38,42,45).
edge(4,14,19,22,32,41).
edge(5,14,24,28,29,30).
edge(5,31,33,38,39,46).
edge(6,11,13,17,19,48).
edge(6,18,20,21,33,44).
edge(7,20,23,29,34,45).
edge(8,30,39,40,41,43).
edge(9,15,27,32,38,43).
edge(9,17,25,28,42,46).
edge(9,18,19,36,40,47).
edge(11,24,31,34,37,47).
edge(12,21,34,35,36,42).
edge(16,21,22,43,45,46).
edge(17,26,27,29,31,41).
at_most(4).
