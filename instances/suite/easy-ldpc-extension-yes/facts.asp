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
elements(48).
edge(1,3,4,11,12,47).
edge(1,5,17,18,34,38).
edge(1,8,24,32,35,39).
edge(2,4,9,10,29,42).
edge(2,7,16,31,45,48).
edge(2,15,25,30,36,45).
edge(3,6,21,35,41,47).
edge(3,18,25,34,45,48).
edge(4,20,21,22,26,29).
edge(5,6,27,31,43,44).
edge(5,9,24,28,39,42).
edge(6,11,20,28,36,40).
edge(7,8,19,29,33,34).
edge(7,13,23,39,43,48).
edge(8,9,14,18,38,44).
edge(10,13,19,22,37,42).
edge(10,13,22,32,40,41).
edge(11,14,17,32,33,41).
edge(12,14,27,28,30,46).
edge(12,20,23,25,38,46).
edge(15,17,19,31,40,44).
edge(15,26,33,37,43,47).
edge(16,21,26,36,37,46).
edge(16,23,24,27,30,35).
in_stopping_set(2).
in_stopping_set(10).
in_stopping_set(11).
in_stopping_set(12).
in_stopping_set(14).
in_stopping_set(17).
in_stopping_set(22).
in_stopping_set(23).
in_stopping_set(33).
in_stopping_set(37).
in_stopping_set(38).
in_stopping_set(45).
in_stopping_set(48).
