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
elements(54).
edge(1,7,25).
edge(1,28,38).
edge(2,25,47).
edge(2,27,33).
edge(3,10,34).
edge(3,18,19).
edge(4,9,52).
edge(4,17,24).
edge(5,27,50).
edge(5,36,54).
edge(6,13,35).
edge(6,45,48).
edge(7,38,39).
edge(8,30,41).
edge(8,37,51).
edge(9,40,42).
edge(10,19,20).
edge(11,18,32).
edge(11,37,44).
edge(12,14,41).
edge(12,16,46).
edge(13,36,45).
edge(14,15,16).
edge(15,24,31).
edge(17,31,39).
edge(20,30,51).
edge(21,22,49).
edge(21,26,42).
edge(22,29,53).
edge(23,32,44).
edge(23,40,52).
edge(26,35,49).
edge(28,50,54).
edge(29,34,43).
edge(33,47,48).
edge(43,46,53).
in_stopping_set(2).
in_stopping_set(5).
in_stopping_set(7).
in_stopping_set(10).
in_stopping_set(13).
in_stopping_set(14).
in_stopping_set(24).
in_stopping_set(29).
in_stopping_set(30).
in_stopping_set(44).
in_stopping_set(49).
in_stopping_set(52).
