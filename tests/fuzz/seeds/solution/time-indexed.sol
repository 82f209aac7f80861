# Objective value = 7
x_a1_m1_t0 1
x_a2_m1_t0 0.9999999
x_a3_m1_t0 -0
x_a3_m1_t3 1
x_a4_m1_t7 1e0
# Dual solution values
