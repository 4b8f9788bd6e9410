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
elements(45).
edge(1,4,45).
edge(1,25,41).
edge(2,15,19).
edge(2,35,40).
edge(3,7,36).
edge(3,22,26).
edge(4,10,31).
edge(5,8,22).
edge(5,20,24).
edge(6,9,37).
edge(6,38,44).
edge(7,26,28).
edge(8,24,34).
edge(9,27,38).
edge(10,11,20).
edge(11,23,31).
edge(12,13,36).
edge(12,35,42).
edge(13,29,42).
edge(14,15,17).
edge(14,16,18).
edge(16,17,25).
edge(18,30,33).
edge(19,27,40).
edge(21,23,33).
edge(21,30,37).
edge(28,41,45).
edge(29,32,39).
edge(32,43,44).
edge(34,39,43).
in_stopping_set(1).
in_stopping_set(2).
in_stopping_set(3).
in_stopping_set(8).
in_stopping_set(9).
in_stopping_set(12).
in_stopping_set(17).
in_stopping_set(21).
in_stopping_set(31).
in_stopping_set(39).
