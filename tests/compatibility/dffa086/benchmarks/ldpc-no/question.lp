\ coatom export minimum, find a nonempty stopping set of size at most 2
\ an element's variable is 1 if it is in the stopping set; all other variables are auxiliary
\ element x1 1
\ element x2 2
\ element x3 3
\ element x4 4
\ element x5 5
\ element x6 6
\ element x7 7
\ element x8 8
\ element x9 9
\ element x10 10
\ element x11 11
\ element x12 12
Minimize
 size: +0 x1
Subject To
 -1 x1 +1 x2 +1 x3 +1 x5 +1 x9 +1 x10 >= 0
 -1 x2 +1 x1 +1 x3 +1 x5 +1 x9 +1 x10 >= 0
 -1 x3 +1 x1 +1 x2 +1 x5 +1 x9 +1 x10 >= 0
 -1 x5 +1 x1 +1 x2 +1 x3 +1 x9 +1 x10 >= 0
 -1 x9 +1 x1 +1 x2 +1 x3 +1 x5 +1 x10 >= 0
 -1 x10 +1 x1 +1 x2 +1 x3 +1 x5 +1 x9 >= 0
 -1 x1 +1 x4 +1 x7 +1 x8 +1 x11 +1 x12 >= 0
 -1 x4 +1 x1 +1 x7 +1 x8 +1 x11 +1 x12 >= 0
 -1 x7 +1 x1 +1 x4 +1 x8 +1 x11 +1 x12 >= 0
 -1 x8 +1 x1 +1 x4 +1 x7 +1 x11 +1 x12 >= 0
 -1 x11 +1 x1 +1 x4 +1 x7 +1 x8 +1 x12 >= 0
 -1 x12 +1 x1 +1 x4 +1 x7 +1 x8 +1 x11 >= 0
 -1 x1 +1 x5 +1 x7 +1 x10 +1 x11 +1 x12 >= 0
 -1 x5 +1 x1 +1 x7 +1 x10 +1 x11 +1 x12 >= 0
 -1 x7 +1 x1 +1 x5 +1 x10 +1 x11 +1 x12 >= 0
 -1 x10 +1 x1 +1 x5 +1 x7 +1 x11 +1 x12 >= 0
 -1 x11 +1 x1 +1 x5 +1 x7 +1 x10 +1 x12 >= 0
 -1 x12 +1 x1 +1 x5 +1 x7 +1 x10 +1 x11 >= 0
 -1 x2 +1 x3 +1 x4 +1 x6 +1 x7 +1 x8 >= 0
 -1 x3 +1 x2 +1 x4 +1 x6 +1 x7 +1 x8 >= 0
 -1 x4 +1 x2 +1 x3 +1 x6 +1 x7 +1 x8 >= 0
 -1 x6 +1 x2 +1 x3 +1 x4 +1 x7 +1 x8 >= 0
 -1 x7 +1 x2 +1 x3 +1 x4 +1 x6 +1 x8 >= 0
 -1 x8 +1 x2 +1 x3 +1 x4 +1 x6 +1 x7 >= 0
 -1 x2 +1 x6 +1 x8 +1 x9 +1 x10 +1 x11 >= 0
 -1 x6 +1 x2 +1 x8 +1 x9 +1 x10 +1 x11 >= 0
 -1 x8 +1 x2 +1 x6 +1 x9 +1 x10 +1 x11 >= 0
 -1 x9 +1 x2 +1 x6 +1 x8 +1 x10 +1 x11 >= 0
 -1 x10 +1 x2 +1 x6 +1 x8 +1 x9 +1 x11 >= 0
 -1 x11 +1 x2 +1 x6 +1 x8 +1 x9 +1 x10 >= 0
 -1 x3 +1 x4 +1 x5 +1 x6 +1 x9 +1 x12 >= 0
 -1 x4 +1 x3 +1 x5 +1 x6 +1 x9 +1 x12 >= 0
 -1 x5 +1 x3 +1 x4 +1 x6 +1 x9 +1 x12 >= 0
 -1 x6 +1 x3 +1 x4 +1 x5 +1 x9 +1 x12 >= 0
 -1 x9 +1 x3 +1 x4 +1 x5 +1 x6 +1 x12 >= 0
 -1 x12 +1 x3 +1 x4 +1 x5 +1 x6 +1 x9 >= 0
 +1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 +1 x7 +1 x8 +1 x9 +1 x10
  +1 x11 +1 x12 >= 1
 -1 x1 -1 x2 -1 x3 -1 x4 -1 x5 -1 x6 -1 x7 -1 x8 -1 x9 -1 x10
  -1 x11 -1 x12 >= -2
Binary
 x1
 x2
 x3
 x4
 x5
 x6
 x7
 x8
 x9
 x10
 x11
 x12
End
