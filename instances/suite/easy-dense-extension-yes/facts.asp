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
elements(40).
edge(1,2,17,29).
edge(1,4,21,27).
edge(1,7,11,30).
edge(1,8,16,39).
edge(1,10,15,28).
edge(1,12,18,35).
edge(1,12,31,33).
edge(1,15,36,38).
edge(2,3,25,26).
edge(2,4,10,32).
edge(2,8,9,10).
edge(2,14,17,31).
edge(2,14,27,37).
edge(2,19,24,33).
edge(2,22,29,36).
edge(3,4,11,13).
edge(3,5,13,40).
edge(3,6,9,27).
edge(3,8,20,40).
edge(3,9,29,35).
edge(3,14,16,30).
edge(3,18,21,40).
edge(4,5,7,20).
edge(4,5,25,36).
edge(4,15,30,32).
edge(4,19,37,40).
edge(4,26,30,35).
edge(5,6,7,21).
edge(5,6,17,22).
edge(5,7,17,39).
edge(5,28,32,37).
edge(5,29,35,39).
edge(6,13,19,29).
edge(6,13,28,34).
edge(6,16,18,36).
edge(6,23,35,39).
edge(6,27,31,38).
edge(7,10,27,37).
edge(7,20,21,23).
edge(7,21,38,40).
edge(7,28,30,31).
edge(8,10,12,22).
edge(8,16,22,24).
edge(8,18,27,31).
edge(8,19,23,31).
edge(8,26,35,36).
edge(9,10,15,29).
edge(9,11,25,38).
edge(9,13,19,23).
edge(9,14,22,32).
edge(9,19,31,40).
edge(10,13,30,37).
edge(10,25,32,38).
edge(11,14,16,28).
edge(11,15,22,37).
edge(11,17,29,36).
edge(11,20,24,27).
edge(11,28,33,34).
edge(12,15,22,37).
edge(12,18,26,39).
edge(12,20,24,31).
edge(12,23,27,38).
edge(12,25,34,37).
edge(13,15,21,28).
edge(13,22,24,25).
edge(14,18,26,29).
edge(14,20,34,35).
edge(14,26,30,34).
edge(15,16,18,19).
edge(16,17,24,39).
edge(16,28,33,36).
edge(17,19,23,38).
edge(17,20,30,39).
edge(18,21,25,36).
edge(20,32,33,40).
edge(21,32,35,40).
edge(23,24,25,32).
edge(23,26,33,34).
edge(24,33,34,38).
edge(26,33,34,39).
in_stopping_set(1).
in_stopping_set(2).
in_stopping_set(5).
in_stopping_set(6).
in_stopping_set(10).
in_stopping_set(12).
in_stopping_set(13).
in_stopping_set(15).
in_stopping_set(16).
in_stopping_set(17).
in_stopping_set(18).
in_stopping_set(19).
in_stopping_set(23).
in_stopping_set(25).
in_stopping_set(27).
in_stopping_set(29).
in_stopping_set(30).
in_stopping_set(31).
in_stopping_set(34).
in_stopping_set(36).
in_stopping_set(40).
