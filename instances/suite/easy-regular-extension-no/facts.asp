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
elements(20).
edge(1,6,20).
edge(1,7,12).
edge(1,16,18).
edge(2,3,17).
edge(2,5,16).
edge(2,6,19).
edge(3,5,14).
edge(3,13,19).
edge(4,5,10).
edge(4,7,8).
edge(4,15,20).
edge(6,8,12).
edge(7,11,17).
edge(8,9,13).
edge(9,10,11).
edge(9,17,20).
edge(10,15,18).
edge(11,13,16).
edge(12,14,18).
edge(14,15,19).
in_stopping_set(2).
in_stopping_set(3).
in_stopping_set(4).
in_stopping_set(5).
in_stopping_set(6).
in_stopping_set(8).
in_stopping_set(9).
in_stopping_set(10).
in_stopping_set(11).
in_stopping_set(12).
in_stopping_set(14).
in_stopping_set(15).
in_stopping_set(16).
in_stopping_set(18).
