Optimal - objective value 7
 0 u_a2_k1 1 0
 1 x_a3_k2 * 1
 2 y_a3_k3
      1
 3 z_a2_k1_l2 1
 4 w_k1_l2 1
 5 s_k1 0
