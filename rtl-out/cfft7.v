// Module cfft7: 7-point discrete Fourier transform over GF(2^3)
//
// Command (gen-cfft 0.4.0)
//   gen-cfft --m 3
//   This file is yours: use it for any purpose, with no conditions.
//
// Field
//   Polynomial x^3 + x + 1 (0xb); primitive element alpha = 0x2.
//
// Definition
//   F[j] = sum over i of f[i] w^(ij), with w = alpha^1 = 0x2.
//   The input symbols are f[i] for i = 0..6, in that order.
//   The output symbols are F[j] for j = 0..6, in that order.
//
// Symbol and bit order
//   Symbol i of a port is bits [i*3 +: 3].
//   Bit b of a symbol is the coefficient of x^b.
//
// Ports (interface comb)
//   input  [20:0] in_data   the input symbols
//   output [20:0] out_data  the output symbols
//
// Timing
//   Combinational: latency 0, interval 1.
//
// Blocks, in Wu and Yan, "Computational Complexity of Cyclotomic Fast Fourier Transforms over Characteristic-2 Fields"
//   Fig. 2, the transform: reorder, convN, addnet
//   Fig. 3, the addition network: pad_reorder, preadd, mvpN, postadd
//   Fig. 4, each product: mvpN_combine, mvpN_lut, mvpN_select
//
// Cost (architecture structured)
//   6 multiplications and 38 additions a vector
//   94 XOR2, 0 MUX2, 0 AND2, 0 OR2, 0 inverters, 0 flip-flops; depth 12

`default_nettype none

// The top module. The head of this file describes it.
module cfft7 (
  // Vectors in
  input  wire [20:0] in_data,
  // Vectors out
  output wire [20:0] out_data
);
  wire [2:0] reorder_coset_0;
  wire [8:0] reorder_coset_1;
  wire [8:0] reorder_coset_3;
  cfft7_reorder reorder (
    .f(in_data),
    .coset_0(reorder_coset_0),
    .coset_1(reorder_coset_1),
    .coset_3(reorder_coset_3)
  );
  wire [2:0] coset_1_y0;
  wire [2:0] coset_1_y1;
  wire [2:0] coset_1_y2;
  cfft7_conv3 coset_1 (
    .x0(reorder_coset_1[2:0]),
    .x1(reorder_coset_1[5:3]),
    .x2(reorder_coset_1[8:6]),
    .y0(coset_1_y0),
    .y1(coset_1_y1),
    .y2(coset_1_y2)
  );
  wire [2:0] coset_3_y0;
  wire [2:0] coset_3_y1;
  wire [2:0] coset_3_y2;
  cfft7_conv3 coset_3 (
    .x0(reorder_coset_3[2:0]),
    .x1(reorder_coset_3[5:3]),
    .x2(reorder_coset_3[8:6]),
    .y0(coset_3_y0),
    .y1(coset_3_y1),
    .y2(coset_3_y2)
  );
  wire [8:0] addnet_y0;
  wire [5:0] addnet_y1;
  wire [5:0] addnet_y2;
  cfft7_addnet addnet (
    .v_0(reorder_coset_0),
    .v_1({coset_1_y2, coset_1_y1, coset_1_y0}),
    .v_3({coset_3_y2, coset_3_y1, coset_3_y0}),
    .y0(addnet_y0),
    .y1(addnet_y1),
    .y2(addnet_y2)
  );
  assign out_data = {addnet_y1[5:3], addnet_y2, addnet_y0[5:3], addnet_y1[2:0], addnet_y0[2:0], addnet_y0[8:6]};
endmodule

// The addition network (the paper's Fig. 3), on 3 bits of each symbol. v_s comes from coset s.
// Every other vector has a symbol for each coset: the largest cosets first, and then by their leaders.
module cfft7_addnet (
  input  wire [2:0] v_0,
  input  wire [8:0] v_1,
  input  wire [8:0] v_3,
  output wire [8:0] y0, // F[s 2^0] for each coset's leader s
  output wire [5:0] y1, // F[s 2^1] for each coset's leader s
  output wire [5:0] y2  // F[s 2^2] for each coset's leader s
);
  wire [8:0] pad_reorder_u0;
  wire [5:0] pad_reorder_u1;
  wire [5:0] pad_reorder_u2;
  cfft7_pad_reorder pad_reorder (
    .v_0(v_0),
    .v_1(v_1),
    .v_3(v_3),
    .u0(pad_reorder_u0),
    .u1(pad_reorder_u1),
    .u2(pad_reorder_u2)
  );
  wire [8:0] preadd_mvp00_x;
  wire [5:0] preadd_mvp01_x;
  wire [5:0] preadd_mvp02_x;
  wire [5:0] preadd_mvp03_x;
  cfft7_preadd preadd (
    .u0(pad_reorder_u0),
    .u1(pad_reorder_u1),
    .u2(pad_reorder_u2),
    .mvp00_x(preadd_mvp00_x),
    .mvp01_x(preadd_mvp01_x),
    .mvp02_x(preadd_mvp02_x),
    .mvp03_x(preadd_mvp03_x)
  );
  wire [8:0] mvp00_y;
  cfft7_mvp00 mvp00 (
    .x(preadd_mvp00_x),
    .y(mvp00_y)
  );
  wire [5:0] mvp01_y;
  cfft7_mvp01 mvp01 (
    .x(preadd_mvp01_x),
    .y(mvp01_y)
  );
  wire [5:0] mvp02_y;
  cfft7_mvp02 mvp02 (
    .x({preadd_mvp02_x[5:3], 3'b0}),
    .y(mvp02_y)
  );
  wire [5:0] mvp03_y;
  cfft7_mvp03 mvp03 (
    .x(preadd_mvp03_x),
    .y(mvp03_y)
  );
  wire [8:0] postadd_y0;
  wire [5:0] postadd_y1;
  wire [5:0] postadd_y2;
  cfft7_postadd postadd (
    .mvp00_y(mvp00_y),
    .mvp01_y(mvp01_y),
    .mvp02_y({mvp02_y[5:3], 3'b0}),
    .mvp03_y(mvp03_y),
    .y0(postadd_y0),
    .y1(postadd_y1),
    .y2(postadd_y2)
  );
  assign y0 = postadd_y0;
  assign y1 = postadd_y1;
  assign y2 = postadd_y2;
  wire [5:0] unused_bits = {mvp02_y[2:0], preadd_mvp02_x[2:0]};
endmodule

// Post-additions of the 3-point cyclic convolution, on vectors with a symbol for each coset.
module cfft7_postadd (
  input  wire [8:0] mvp00_y,
  input  wire [5:0] mvp01_y,
  input  wire [5:0] mvp02_y,
  input  wire [5:0] mvp03_y,
  output wire [8:0] y0, // F[s 2^0] for each coset's leader s
  output wire [5:0] y1, // F[s 2^1] for each coset's leader s
  output wire [5:0] y2  // F[s 2^2] for each coset's leader s
);
  wire [2:0] y2_0 = mvp00_y[2:0] ^ mvp03_y[2:0];
  wire [5:0] y1_0to3 = mvp00_y[5:0] ^ mvp01_y;
  wire [2:0] y0_0 = mvp01_y[2:0] ^ y2_0;
  wire [2:0] y1_1 = mvp02_y[5:3] ^ y1_0to3[5:3];
  wire [2:0] y0_1 = mvp03_y[5:3] ^ y1_0to3[5:3];
  wire [2:0] y2_1 = mvp03_y[5:3] ^ (mvp00_y[5:3] ^ mvp02_y[5:3]);
  assign y0 = {mvp00_y[8:6], y0_1, y0_0};
  assign y1 = {y1_1, y1_0to3[2:0]};
  assign y2 = {y2_1, y2_0};
  wire [2:0] unused_bits = mvp02_y[2:0];
endmodule

// 3 x 3 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft7_mvp03 (
  input  wire [5:0] x,
  output wire [5:0] y
);
  wire [2:0] combine_group0;
  wire [2:0] combine_group1;
  cfft7_mvp03_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [5:0] lut_term0;
  wire [2:0] lut_term1;
  cfft7_mvp03_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [5:0] select_y;
  cfft7_mvp03_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft7_mvp03_select (
  input  wire [5:0] term0, // term 0 of each row that has one
  input  wire [2:0] term1, // term 1 of each row that has one
  output wire [5:0] y
);
  wire [2:0] y0 = term0[2:0] ^ term1;
  assign y = {term0[5:3], y0};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft7_mvp03_lut (
  input  wire [2:0] group0,
  input  wire [2:0] group1,
  output wire [5:0] term0, // term 0 of each row that has one
  output wire [2:0] term1  // term 1 of each row that has one
);
  assign term0 = {group0, group0};
  assign term1 = group1;
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft7_mvp03_combine (
  input  wire [5:0] x,
  output wire [2:0] group0,
  output wire [2:0] group1
);
  assign group0 = x[2:0];
  assign group1 = x[5:3];
endmodule

// 3 x 3 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
module cfft7_mvp02 (
  input  wire [5:0] x,
  output wire [5:0] y
);
  wire [2:0] combine_group0;
  cfft7_mvp02_combine combine (
    .x({x[5:3], 3'b0}),
    .group0(combine_group0)
  );
  wire [2:0] lut_term0;
  cfft7_mvp02_lut lut (
    .group0(combine_group0),
    .term0(lut_term0)
  );
  wire [5:0] select_y;
  cfft7_mvp02_select select (
    .term0(lut_term0),
    .y(select_y)
  );
  assign y = {select_y[5:3], 3'b0};
  wire [5:0] unused_bits = {select_y[2:0], x[2:0]};
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft7_mvp02_select (
  input  wire [2:0] term0, // term 0 of each row that has one
  output wire [5:0] y
);
  assign y = {term0, 3'b0};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft7_mvp02_lut (
  input  wire [2:0] group0,
  output wire [2:0] term0  // term 0 of each row that has one
);
  assign term0 = group0;
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft7_mvp02_combine (
  input  wire [5:0] x,
  output wire [2:0] group0
);
  assign group0 = x[5:3];
  wire [2:0] unused_bits = x[2:0];
endmodule

// 3 x 3 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
module cfft7_mvp01 (
  input  wire [5:0] x,
  output wire [5:0] y
);
  wire [2:0] combine_group0;
  cfft7_mvp01_combine combine (
    .x(x),
    .group0(combine_group0)
  );
  wire [5:0] lut_term0;
  cfft7_mvp01_lut lut (
    .group0(combine_group0),
    .term0(lut_term0)
  );
  wire [5:0] select_y;
  cfft7_mvp01_select select (
    .term0(lut_term0),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft7_mvp01_select (
  input  wire [5:0] term0, // term 0 of each row that has one
  output wire [5:0] y
);
  assign y = term0;
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft7_mvp01_lut (
  input  wire [2:0] group0,
  output wire [5:0] term0  // term 0 of each row that has one
);
  assign term0 = {group0, group0};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft7_mvp01_combine (
  input  wire [5:0] x,
  output wire [2:0] group0
);
  assign group0 = x[2:0] ^ x[5:3];
endmodule

// 3 x 3 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft7_mvp00 (
  input  wire [8:0] x,
  output wire [8:0] y
);
  wire [5:0] combine_group0;
  wire [2:0] combine_group1;
  cfft7_mvp00_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [8:0] lut_term0;
  wire [5:0] lut_term1;
  cfft7_mvp00_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [8:0] select_y;
  cfft7_mvp00_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft7_mvp00_select (
  input  wire [8:0] term0, // term 0 of each row that has one
  input  wire [5:0] term1, // term 1 of each row that has one
  output wire [8:0] y
);
  wire [5:0] rows_of2 = term0[5:0] ^ term1;
  assign y = {rows_of2[5:3], term0[8:6], rows_of2[2:0]};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft7_mvp00_lut (
  input  wire [5:0] group0,
  input  wire [2:0] group1,
  output wire [8:0] term0, // term 0 of each row that has one
  output wire [5:0] term1  // term 1 of each row that has one
);
  assign term0 = {group0[5:3], group0};
  assign term1 = {group1, group1};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft7_mvp00_combine (
  input  wire [8:0] x,
  output wire [5:0] group0,
  output wire [2:0] group1
);
  wire [2:0] g0_11 = x[8:6] ^ x[2:0];
  assign group0 = {g0_11, x[8:6]};
  assign group1 = x[5:3];
endmodule

// Pre-additions of the 3-point cyclic convolution, on vectors with a symbol for each coset.
module cfft7_preadd (
  input  wire [8:0] u0, // symbol 0 of each coset
  input  wire [5:0] u1, // symbol 1 of each coset
  input  wire [5:0] u2, // symbol 2 of each coset
  output wire [8:0] mvp00_x,
  output wire [5:0] mvp01_x,
  output wire [5:0] mvp02_x,
  output wire [5:0] mvp03_x
);
  wire [5:0] mvp01_x0to1 = u0[5:0] ^ u2;
  wire [5:0] mvp03_x0to1 = u0[5:0] ^ u1;
  wire [2:0] mvp02_x1 = u1[5:3] ^ u2[5:3];
  wire [2:0] mvp00_x0 = u1[2:0] ^ mvp01_x0to1[2:0];
  wire [2:0] mvp00_x1 = u2[5:3] ^ mvp03_x0to1[5:3];
  assign mvp00_x = {u0[8:6], mvp00_x1, mvp00_x0};
  assign mvp01_x = mvp01_x0to1;
  assign mvp02_x = {mvp02_x1, 3'b0};
  assign mvp03_x = mvp03_x0to1;
endmodule

// Pads each coset to 3 symbols with zeros, and regroups them by position. It is only wires.
module cfft7_pad_reorder (
  input  wire [2:0] v_0,
  input  wire [8:0] v_1,
  input  wire [8:0] v_3,
  output wire [8:0] u0, // symbol 0 of each coset
  output wire [5:0] u1, // symbol 1 of each coset
  output wire [5:0] u2  // symbol 2 of each coset
);
  assign u0 = {v_0, v_3[2:0], v_1[2:0]};
  assign u1 = {v_3[5:3], v_1[5:3]};
  assign u2 = {v_3[8:6], v_1[8:6]};
endmodule

// 3-point convolution: y[s] = sum over t of g[s]^(2^t) x[t],
// with g = 0x3 0x5 0x7.
module cfft7_conv3 (
  input  wire [2:0] x0,
  input  wire [2:0] x1,
  input  wire [2:0] x2,
  output wire [2:0] y0,
  output wire [2:0] y1,
  output wire [2:0] y2
);
  wire bitsum0 = x1[0] ^ x2[2];
  wire bitsum1 = x0[1] ^ x2[0];
  wire bitsum2 = x0[0] ^ x1[2];
  wire bitsum4 = x0[2] ^ bitsum1;
  wire bitsum5 = x2[1] ^ bitsum4;
  wire bitsum6 = bitsum2 ^ bitsum4;
  wire bitsum7 = bitsum2 ^ (x1[1] ^ bitsum1);
  wire bitsum8 = x0[1] ^ bitsum5;
  wire bitsum9 = x1[0] ^ bitsum5;
  wire bitsum10 = bitsum0 ^ bitsum7;
  wire bitsum11 = bitsum0 ^ bitsum8;
  wire bitsum12 = bitsum2 ^ bitsum9;
  wire bitsum13 = bitsum1 ^ bitsum10;
  wire bitsum14 = x1[2] ^ bitsum13;
  wire bitsum15 = bitsum8 ^ bitsum14;
  wire bitsum16 = x2[1] ^ bitsum14;
  assign y0 = {bitsum9, bitsum6, bitsum15};
  assign y1 = {bitsum16, bitsum11, bitsum10};
  assign y2 = {bitsum7, bitsum13, bitsum12};
endmodule

// Reorders the input by cyclotomic cosets, with wires alone: symbol t of coset_s is f[s 2^t].
module cfft7_reorder (
  input  wire [20:0] f, // the input symbols, in port order
  output wire [2:0] coset_0,
  output wire [8:0] coset_1,
  output wire [8:0] coset_3
);
  assign coset_0 = f[2:0];
  assign coset_1 = {f[14:12], f[8:3]};
  assign coset_3 = {f[17:15], f[20:18], f[11:9]};
endmodule

`default_nettype wire
