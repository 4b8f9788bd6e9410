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
edge(1,2,16).
edge(1,3,15).
edge(1,5,9).
edge(2,6,17).
edge(2,9,14).
edge(3,4,12).
edge(3,8,13).
edge(4,6,8).
edge(4,15,18).
edge(5,7,16).
edge(5,13,19).
edge(6,12,18).
edge(7,10,17).
edge(7,11,13).
edge(8,15,17).
edge(9,10,11).
edge(10,19,20).
edge(11,14,20).
edge(12,14,19).
edge(16,18,20).
in_stopping_set(1).
in_stopping_set(3).
in_stopping_set(4).
in_stopping_set(6).
in_stopping_set(7).
in_stopping_set(8).
in_stopping_set(9).
in_stopping_set(10).
in_stopping_set(14).
in_stopping_set(16).
in_stopping_set(17).
in_stopping_set(18).
in_stopping_set(19).
in_stopping_set(20).
