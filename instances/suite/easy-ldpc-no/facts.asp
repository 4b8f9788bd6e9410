% coatom export minimum, find a nonempty stopping set of size at most 3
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
edge(1,2,6,7,39,45).
edge(1,4,20,26,27,36).
edge(1,19,30,33,35,38).
edge(2,3,8,14,22,36).
edge(2,12,24,28,35,47).
edge(3,7,23,27,44,46).
edge(3,16,17,29,35,43).
edge(4,16,23,33,37,41).
edge(4,18,21,39,40,43).
edge(5,6,15,22,33,40).
edge(5,7,11,18,37,48).
edge(5,20,28,34,42,43).
edge(6,9,16,38,47,48).
edge(8,9,18,25,41,45).
edge(8,11,17,20,40,46).
edge(9,13,22,29,31,34).
edge(10,12,31,36,37,44).
edge(10,13,14,26,28,45).
edge(10,24,30,32,41,48).
edge(11,21,23,25,30,42).
edge(12,19,25,29,32,46).
edge(13,15,19,24,42,44).
edge(14,21,27,32,34,47).
edge(15,17,26,31,38,39).
at_most(3).
