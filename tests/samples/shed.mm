************************************************************************
file with basedata            : none
initial value random generator: 0
************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  9
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  1   N
  - doubly constrained        :  1   D
************************************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      6        4        0        4
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  N 1  D 1
------------------------------------------------------------------------
  1      1     0       0    0    0
  2      1     3       2    7    0
         2     5       1    0    1
  3      1     4       2    0    3
  4      1     0       0    0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  N 1  D 1
    3    8   12
************************************************************************
