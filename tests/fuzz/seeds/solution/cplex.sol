<variables>
<variable name="x_a2_m1_t0" index="0" value="1"/>
</variables>
