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
edge(1,8,16,22,31,48).
edge(1,9,11,18,25,40).
edge(1,22,25,29,32,35).
edge(2,4,24,26,38,46).
edge(2,6,27,37,43,48).
edge(2,11,23,33,34,45).
edge(3,6,10,28,44,45).
edge(3,7,10,16,21,27).
edge(3,8,14,28,30,46).
edge(4,5,6,12,18,35).
edge(4,7,11,24,39,42).
edge(5,15,22,31,40,43).
edge(5,23,37,38,39,47).
edge(7,17,20,30,36,40).
edge(8,19,26,35,38,42).
edge(9,12,13,14,20,29).
edge(9,19,36,41,43,48).
edge(10,20,25,31,33,44).
edge(12,13,15,26,29,30).
edge(13,17,32,34,41,47).
edge(14,27,28,36,39,42).
edge(15,19,21,41,46,47).
edge(16,18,21,24,33,37).
edge(17,23,32,34,44,45).
in_stopping_set(5).
in_stopping_set(8).
in_stopping_set(13).
in_stopping_set(14).
in_stopping_set(16).
in_stopping_set(17).
in_stopping_set(22).
in_stopping_set(25).
in_stopping_set(28).
in_stopping_set(33).
in_stopping_set(34).
in_stopping_set(42).
in_stopping_set(45).
