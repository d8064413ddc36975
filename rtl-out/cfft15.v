// Module cfft15: 15-point discrete Fourier transform over GF(2^4)
//
// Command (gen-cfft 0.4.0)
//   gen-cfft --m 4 --max-depth 8 --beat 4
//   This file is yours: use it for any purpose, with no conditions.
//
// Field
//   Polynomial x^4 + x + 1 (0x13); primitive element alpha = 0x2.
//
// Definition
//   F[j] = sum over i of f[i] w^(ij), with w = alpha^1 = 0x2.
//   The input symbols are f[i] for i = 0..14, in that order.
//   The output symbols are F[j] for j = 0..14, in that order.
//
// Symbol and bit order
//   A frame is 4 beats in and 4 out, at 4 symbols a beat.
//   Lane l of a beat is bits [l*4 +: 4], and lane 0 comes first. A short last beat uses the low lanes.
//   Input symbols go in port order; output symbols go in port order.
//   Bit b of a symbol is the coefficient of x^b.
//
// Ports (interface axis)
//   input  clk                  the clock; everything happens on its rising edge
//   input  rst                  synchronous reset, active high; drops what is in flight
//   input  [15:0] s_axis_tdata  one beat of the input frame
//   input  s_axis_tvalid        a beat is on offer
//   input  s_axis_tlast         marks the frame's last beat
//   output s_axis_tready        the beat is taken on this edge, if it is valid
//   output frame_error          pulses once for each frame with an early or late tlast
//   input  m_axis_tready        the beat is taken on this edge; until then it holds still
//   output [15:0] m_axis_tdata  one beat of the output frame
//   output m_axis_tvalid        a beat is on offer
//   output m_axis_tlast         marks the frame's last beat
//
// Timing
//   latency  3: edges from a frame's last input beat to its first output beat
//   interval 4: edges between frames at full rate
//
// Blocks, in Wu and Yan, "Computational Complexity of Cyclotomic Fast Fourier Transforms over Characteristic-2 Fields"
//   Fig. 2, the transform: reorder, convN, addnet
//   Fig. 3, the addition network: pad_reorder, preadd, mvpN, postadd
//   Fig. 4, each product: mvpN_combine, mvpN_lut, mvpN_select
//
// Cost (architecture structured)
//   16 multiplications and 128 additions a vector
//   519 XOR2, 300 MUX2, 17 AND2, 8 OR2, 11 inverters, 242 flip-flops; depth 8

`default_nettype none

// The top module. The head of this file describes it.
module cfft15 (
  clk,
  rst,
  s_axis_tdata,
  s_axis_tvalid,
  s_axis_tlast,
  m_axis_tready,
  s_axis_tready,
  m_axis_tdata,
  m_axis_tvalid,
  m_axis_tlast,
  frame_error
);
  (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
  (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst" *)
  input  wire clk;
  (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
  (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
  input  wire rst;
  // Frames in
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
  input  wire [15:0] s_axis_tdata;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
  input  wire s_axis_tvalid;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
  input  wire s_axis_tlast;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
  output wire s_axis_tready;
  output wire frame_error;
  // Frames out
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
  input  wire m_axis_tready;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
  output wire [15:0] m_axis_tdata;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
  output wire m_axis_tvalid;
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
  output wire m_axis_tlast;

  wire input_ready;

  // The beat on offer should be its frame's last.
  wire beat_taken = s_axis_tvalid & input_ready;
  reg at_last_beat;

  // A frame is too long, and is dropped up to its tlast.
  reg dropping;
  wire overdue = dropping | at_last_beat;
  always @(posedge clk)
    if (rst) dropping <= 1'b0;
    else if (beat_taken) dropping <= overdue & ~s_axis_tlast;

  // Pulses after a beat whose tlast is early, or missing.
  reg frame_dropped;
  wire frame_goes_on = ~(overdue | s_axis_tlast);
  always @(posedge clk)
    if (rst) frame_dropped <= 1'b0;
    else frame_dropped <= (s_axis_tlast ^ at_last_beat) & ~dropping & beat_taken;

  // Counts the beats of the input frame.
  reg [1:0] input_beat;
  wire gathering = ~at_last_beat;
  wire store_beat = s_axis_tvalid & gathering;
  always @(posedge clk)
    if (rst) begin
      at_last_beat <= 1'b0;
      input_beat <= 2'd0;
    end else if (beat_taken) begin
      at_last_beat <= frame_goes_on & (input_beat == 2'd2);
      input_beat <= frame_goes_on ? (input_beat + 2'd1) : 2'd0;
    end

  // The frame's earlier beats, the first in the low bits.
  reg [11:0] frame_lane0;
  reg [11:0] frame_lane1;
  reg [11:0] frame_lane2;
  reg [11:0] frame_lane3;
  always @(posedge clk)
    if (store_beat) begin
      frame_lane0 <= {s_axis_tdata[3:0], frame_lane0[11:4]};
      frame_lane1 <= {s_axis_tdata[7:4], frame_lane1[11:4]};
      frame_lane2 <= {s_axis_tdata[11:8], frame_lane2[11:4]};
      frame_lane3 <= {s_axis_tdata[15:12], frame_lane3[11:4]};
    end

  // The core moves on, unless a result is waiting to be taken.
  wire advance;

  // Pipeline registers: NAME_sK is NAME as stage K sees it.
  reg [3:0] in0_s1;
  reg in2_bit3_s1;
  reg in6_bit3_s1;
  reg in14_bit3_s1;
  wire [3:0] reorder_coset_0;
  wire [15:0] reorder_coset_1;
  wire reorder_coset_1_1_bit3_s1;
  wire [15:0] reorder_coset_3;
  wire reorder_coset_3_1_bit3_s1;
  wire [7:0] reorder_coset_5;
  wire [15:0] reorder_coset_7;
  wire reorder_coset_7_1_bit3_s1;
  cfft15_reorder reorder (
    .f({s_axis_tdata[11:0], frame_lane3[11:8], frame_lane2[11:8], frame_lane1[11:8], frame_lane0[11:8], frame_lane3[7:4], frame_lane2[7:4], frame_lane1[7:4],
    frame_lane0[7:4], frame_lane3[3:0], frame_lane2[3:0], frame_lane1[3:0], in0_s1}),
    .f2_bit3_s1(in2_bit3_s1),
    .f6_bit3_s1(in6_bit3_s1),
    .f14_bit3_s1(in14_bit3_s1),
    .coset_0(reorder_coset_0),
    .coset_1(reorder_coset_1),
    .coset_1_1_bit3_s1(reorder_coset_1_1_bit3_s1),
    .coset_3(reorder_coset_3),
    .coset_3_1_bit3_s1(reorder_coset_3_1_bit3_s1),
    .coset_5(reorder_coset_5),
    .coset_7(reorder_coset_7),
    .coset_7_1_bit3_s1(reorder_coset_7_1_bit3_s1)
  );
  wire [3:0] coset_1_y0;
  wire [3:0] coset_1_y1;
  wire [3:0] coset_1_y2;
  wire [3:0] coset_1_y3;
  cfft15_conv4 coset_1 (
    .clk(clk),
    .x0(reorder_coset_1[3:0]),
    .x1(reorder_coset_1[7:4]),
    .x1_bit3_s1(reorder_coset_1_1_bit3_s1),
    .x2(reorder_coset_1[11:8]),
    .x3(reorder_coset_1[15:12]),
    .advance(advance),
    .y0(coset_1_y0),
    .y1(coset_1_y1),
    .y2(coset_1_y2),
    .y3(coset_1_y3)
  );
  wire [3:0] coset_3_y0;
  wire [3:0] coset_3_y1;
  wire [3:0] coset_3_y2;
  wire [3:0] coset_3_y3;
  cfft15_conv4 coset_3 (
    .clk(clk),
    .x0(reorder_coset_3[3:0]),
    .x1(reorder_coset_3[7:4]),
    .x1_bit3_s1(reorder_coset_3_1_bit3_s1),
    .x2(reorder_coset_3[11:8]),
    .x3(reorder_coset_3[15:12]),
    .advance(advance),
    .y0(coset_3_y0),
    .y1(coset_3_y1),
    .y2(coset_3_y2),
    .y3(coset_3_y3)
  );
  wire [3:0] coset_5_y0;
  wire [3:0] coset_5_y1;
  cfft15_conv2 coset_5 (
    .clk(clk),
    .x0(reorder_coset_5[3:0]),
    .x1(reorder_coset_5[7:4]),
    .advance(advance),
    .y0(coset_5_y0),
    .y1(coset_5_y1)
  );
  wire [3:0] coset_7_y0;
  wire [3:0] coset_7_y1;
  wire [3:0] coset_7_y2;
  wire [3:0] coset_7_y3;
  cfft15_conv4 coset_7 (
    .clk(clk),
    .x0(reorder_coset_7[3:0]),
    .x1(reorder_coset_7[7:4]),
    .x1_bit3_s1(reorder_coset_7_1_bit3_s1),
    .x2(reorder_coset_7[11:8]),
    .x3(reorder_coset_7[15:12]),
    .advance(advance),
    .y0(coset_7_y0),
    .y1(coset_7_y1),
    .y2(coset_7_y2),
    .y3(coset_7_y3)
  );
  wire [19:0] addnet_y0;
  wire [15:0] addnet_y1;
  wire [11:0] addnet_y2;
  wire [11:0] addnet_y3;
  cfft15_addnet addnet (
    .v_0(reorder_coset_0),
    .v_1({coset_1_y3, coset_1_y2, coset_1_y1, coset_1_y0}),
    .v_3({coset_3_y3, coset_3_y2, coset_3_y1, coset_3_y0}),
    .v_5({coset_5_y1, coset_5_y0}),
    .v_7({coset_7_y3, coset_7_y2, coset_7_y1, coset_7_y0}),
    .y0(addnet_y0),
    .y1(addnet_y1),
    .y2(addnet_y2),
    .y3(addnet_y3)
  );
  always @(posedge clk)
    if (advance) begin
      in0_s1 <= frame_lane0[3:0];
      in2_bit3_s1 <= frame_lane2[3];
      in6_bit3_s1 <= frame_lane2[7];
      in14_bit3_s1 <= s_axis_tdata[11];
    end

  // taken_dK is high K edges after a vector is taken.
  reg taken_d1;
  reg taken_d1_s1;
  always @(posedge clk)
    if (rst) begin
      taken_d1 <= 1'b0;
      taken_d1_s1 <= 1'b0;
    end else if (advance) begin
      taken_d1 <= at_last_beat & (s_axis_tvalid & s_axis_tlast);
      taken_d1_s1 <= taken_d1;
    end

  // The output register.
  reg [3:0] result0;
  reg [3:0] result1;
  reg [3:0] result2;
  reg [3:0] result3;
  reg [3:0] result4;
  reg [3:0] result5;
  reg [3:0] result6;
  reg [3:0] result7;
  reg [3:0] result8;
  reg [3:0] result9;
  reg [3:0] result10;
  reg [3:0] result11;
  reg [3:0] result12;
  reg [3:0] result13;
  reg [3:0] result14;
  wire sender_moves;
  always @(posedge clk)
    if (advance) begin
      result0 <= addnet_y0[19:16];
      result1 <= addnet_y0[3:0];
      result2 <= addnet_y1[3:0];
      result3 <= addnet_y0[7:4];
      result4 <= addnet_y2[3:0];
      result5 <= addnet_y0[15:12];
      result6 <= addnet_y1[7:4];
      result7 <= addnet_y0[11:8];
      result8 <= addnet_y3[3:0];
      result9 <= addnet_y3[7:4];
      result10 <= addnet_y1[15:12];
      result11 <= addnet_y3[11:8];
      result12 <= addnet_y2[7:4];
      result13 <= addnet_y2[11:8];
      result14 <= addnet_y1[11:8];
    end

  // A beat is on offer, and it is the last of its frame.
  reg sending;
  reg sending_last;
  wire sender_empty = ~sending;
  wire sender_loads = sender_empty | sending_last;
  wire sender_shifts = sending & ~sending_last;
  assign input_ready = gathering | advance;
  assign advance = ~taken_d1_s1 | (sender_empty | (sending_last & m_axis_tready));
  assign sender_moves = sender_empty | m_axis_tready;
  always @(posedge clk)
    if (rst) sending <= 1'b0;
    else if (sender_moves) sending <= sender_shifts | taken_d1_s1;

  // Counts the beats of the output frame.
  reg [1:0] output_beat;
  always @(posedge clk)
    if (rst) begin
      sending_last <= 1'b0;
      output_beat <= 2'd0;
    end else if (sender_moves) begin
      sending_last <= sender_shifts & (output_beat == 2'd2);
      output_beat <= sender_shifts ? (output_beat + 2'd1) : 2'd0;
    end

  // The beats still to send, the next in the low bits.
  reg [15:0] send_lane0;
  wire [11:0] send_next0 = sender_loads ? {result8, result4, result0} : send_lane0[15:4];
  reg [15:0] send_lane1;
  wire [11:0] send_next1 = sender_loads ? {result9, result5, result1} : send_lane1[15:4];
  reg [15:0] send_lane2;
  wire [11:0] send_next2 = sender_loads ? {result10, result6, result2} : send_lane2[15:4];
  reg [11:0] send_lane3;
  wire [3:0] send_top3 = {4{sender_loads}} & result11;
  wire [7:0] send_next3 = sender_loads ? {result7, result3} : send_lane3[11:4];
  always @(posedge clk)
    if (sender_moves) begin
      send_lane0 <= {result12, send_next0};
      send_lane1 <= {result13, send_next1};
      send_lane2 <= {result14, send_next2};
      send_lane3 <= {send_top3, send_next3};
    end

  assign s_axis_tready = input_ready;
  assign m_axis_tdata = {send_lane3[3:0], send_lane2[3:0], send_lane1[3:0], send_lane0[3:0]};
  assign m_axis_tvalid = sending;
  assign m_axis_tlast = sending_last;
  assign frame_error = frame_dropped;
endmodule

// The addition network (the paper's Fig. 3), on 4 bits of each symbol. v_s comes from coset s.
// Every other vector has a symbol for each coset: the largest cosets first, and then by their leaders.
module cfft15_addnet (
  input  wire [3:0] v_0,
  input  wire [15:0] v_1,
  input  wire [15:0] v_3,
  input  wire [7:0] v_5,
  input  wire [15:0] v_7,
  output wire [19:0] y0, // F[s 2^0] for each coset's leader s
  output wire [15:0] y1, // F[s 2^1] for each coset's leader s
  output wire [11:0] y2, // F[s 2^2] for each coset's leader s
  output wire [11:0] y3  // F[s 2^3] for each coset's leader s
);
  wire [19:0] pad_reorder_u0;
  wire [15:0] pad_reorder_u1;
  wire [11:0] pad_reorder_u2;
  wire [11:0] pad_reorder_u3;
  cfft15_pad_reorder pad_reorder (
    .v_0(v_0),
    .v_1(v_1),
    .v_3(v_3),
    .v_5(v_5),
    .v_7(v_7),
    .u0(pad_reorder_u0),
    .u1(pad_reorder_u1),
    .u2(pad_reorder_u2),
    .u3(pad_reorder_u3)
  );
  wire [11:0] preadd_mvp00_x;
  wire [11:0] preadd_mvp01_x;
  wire [11:0] preadd_mvp02_x;
  wire [11:0] preadd_mvp03_x;
  wire [11:0] preadd_mvp04_x;
  wire [11:0] preadd_mvp05_x;
  wire [15:0] preadd_mvp06_x;
  wire [15:0] preadd_mvp07_x;
  wire [19:0] preadd_mvp08_x;
  cfft15_preadd preadd (
    .u0(pad_reorder_u0),
    .u1(pad_reorder_u1),
    .u2(pad_reorder_u2),
    .u3(pad_reorder_u3),
    .mvp00_x(preadd_mvp00_x),
    .mvp01_x(preadd_mvp01_x),
    .mvp02_x(preadd_mvp02_x),
    .mvp03_x(preadd_mvp03_x),
    .mvp04_x(preadd_mvp04_x),
    .mvp05_x(preadd_mvp05_x),
    .mvp06_x(preadd_mvp06_x),
    .mvp07_x(preadd_mvp07_x),
    .mvp08_x(preadd_mvp08_x)
  );
  wire [11:0] mvp00_y;
  cfft15_mvp00 mvp00 (
    .x(preadd_mvp00_x),
    .y(mvp00_y)
  );
  wire [11:0] mvp01_y;
  cfft15_mvp01 mvp01 (
    .x(preadd_mvp01_x),
    .y(mvp01_y)
  );
  wire [11:0] mvp02_y;
  cfft15_mvp02 mvp02 (
    .x(preadd_mvp02_x),
    .y(mvp02_y)
  );
  wire [11:0] mvp03_y;
  cfft15_mvp03 mvp03 (
    .x(preadd_mvp03_x),
    .y(mvp03_y)
  );
  wire [11:0] mvp04_y;
  cfft15_mvp04 mvp04 (
    .x(preadd_mvp04_x),
    .y(mvp04_y)
  );
  wire [11:0] mvp05_y;
  cfft15_mvp05 mvp05 (
    .x(preadd_mvp05_x),
    .y(mvp05_y)
  );
  wire [15:0] mvp06_y;
  cfft15_mvp06 mvp06 (
    .x(preadd_mvp06_x),
    .y(mvp06_y)
  );
  wire [15:0] mvp07_y;
  cfft15_mvp07 mvp07 (
    .x(preadd_mvp07_x),
    .y(mvp07_y)
  );
  wire [19:0] mvp08_y;
  cfft15_mvp08 mvp08 (
    .x(preadd_mvp08_x),
    .y(mvp08_y)
  );
  wire [19:0] postadd_y0;
  wire [15:0] postadd_y1;
  wire [11:0] postadd_y2;
  wire [11:0] postadd_y3;
  cfft15_postadd postadd (
    .mvp00_y(mvp00_y),
    .mvp01_y(mvp01_y),
    .mvp02_y(mvp02_y),
    .mvp03_y(mvp03_y),
    .mvp04_y(mvp04_y),
    .mvp05_y(mvp05_y),
    .mvp06_y(mvp06_y),
    .mvp07_y(mvp07_y),
    .mvp08_y(mvp08_y),
    .y0(postadd_y0),
    .y1(postadd_y1),
    .y2(postadd_y2),
    .y3(postadd_y3)
  );
  assign y0 = postadd_y0;
  assign y1 = postadd_y1;
  assign y2 = postadd_y2;
  assign y3 = postadd_y3;
endmodule

// Post-additions of the 4-point cyclic convolution, on vectors with a symbol for each coset.
module cfft15_postadd (
  input  wire [11:0] mvp00_y,
  input  wire [11:0] mvp01_y,
  input  wire [11:0] mvp02_y,
  input  wire [11:0] mvp03_y,
  input  wire [11:0] mvp04_y,
  input  wire [11:0] mvp05_y,
  input  wire [15:0] mvp06_y,
  input  wire [15:0] mvp07_y,
  input  wire [19:0] mvp08_y,
  output wire [19:0] y0, // F[s 2^0] for each coset's leader s
  output wire [15:0] y1, // F[s 2^1] for each coset's leader s
  output wire [11:0] y2, // F[s 2^2] for each coset's leader s
  output wire [11:0] y3  // F[s 2^3] for each coset's leader s
);
  wire [11:0] sum0 = mvp02_y ^ mvp08_y[11:0];
  wire [11:0] sum1 = mvp05_y ^ mvp08_y[11:0];
  wire [3:0] y0_3 = mvp06_y[15:12] ^ mvp08_y[15:12];
  wire [3:0] y1_3 = mvp07_y[15:12] ^ mvp08_y[15:12];
  wire [11:0] y0_0to2 = sum0 ^ (mvp00_y ^ mvp06_y[11:0]);
  wire [11:0] y1_0to2 = sum1 ^ (mvp04_y ^ mvp07_y[11:0]);
  assign y0 = {mvp08_y[19:16], y0_3, y0_0to2};
  assign y1 = {y1_3, y1_0to2};
  assign y2 = sum1 ^ (mvp03_y ^ mvp06_y[11:0]);
  assign y3 = sum0 ^ (mvp01_y ^ mvp07_y[11:0]);
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 3 groups (the paper's Fig. 4).
module cfft15_mvp08 (
  input  wire [19:0] x,
  output wire [19:0] y
);
  wire [7:0] combine_group0;
  wire [3:0] combine_group1;
  wire [3:0] combine_group2;
  cfft15_mvp08_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1),
    .group2(combine_group2)
  );
  wire [19:0] lut_term0;
  wire [11:0] lut_term1;
  wire [7:0] lut_term2;
  cfft15_mvp08_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .group2(combine_group2),
    .term0(lut_term0),
    .term1(lut_term1),
    .term2(lut_term2)
  );
  wire [19:0] select_y;
  cfft15_mvp08_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .term2(lut_term2),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp08_select (
  input  wire [19:0] term0, // term 0 of each row that has one
  input  wire [11:0] term1, // term 1 of each row that has one
  input  wire [7:0] term2,  // term 2 of each row that has one
  output wire [19:0] y
);
  wire [11:0] rows_of3_sum2to1 = term0[11:0] ^ term1;
  wire [7:0] rows_of3 = term2 ^ rows_of3_sum2to1[7:0];
  assign y = {rows_of3, term0[19:16], rows_of3_sum2to1[11:8], term0[15:12]};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp08_lut (
  input  wire [7:0] group0,
  input  wire [3:0] group1,
  input  wire [3:0] group2,
  output wire [19:0] term0, // term 0 of each row that has one
  output wire [11:0] term1, // term 1 of each row that has one
  output wire [7:0] term2   // term 2 of each row that has one
);
  assign term0 = {group0[3:0], group0, group0[7:4], group0[7:4]};
  assign term1 = {group1, group1, group1};
  assign term2 = {group2, group2};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp08_combine (
  input  wire [19:0] x,
  output wire [7:0] group0,
  output wire [3:0] group1,
  output wire [3:0] group2
);
  wire [3:0] g0_11 = x[19:16] ^ x[3:0];
  assign group0 = {g0_11, x[19:16]};
  assign group1 = x[7:4] ^ x[15:12];
  assign group2 = x[11:8];
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft15_mvp07 (
  input  wire [15:0] x,
  output wire [15:0] y
);
  wire [11:0] combine_group0;
  wire [7:0] combine_group1;
  cfft15_mvp07_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [15:0] lut_term0;
  wire [11:0] lut_term1;
  cfft15_mvp07_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [15:0] select_y;
  cfft15_mvp07_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp07_select (
  input  wire [15:0] term0, // term 0 of each row that has one
  input  wire [11:0] term1, // term 1 of each row that has one
  output wire [15:0] y
);
  wire [11:0] rows_of2 = term0[11:0] ^ term1;
  assign y = {rows_of2[11:4], term0[15:12], rows_of2[3:0]};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp07_lut (
  input  wire [11:0] group0,
  input  wire [7:0] group1,
  output wire [15:0] term0, // term 0 of each row that has one
  output wire [11:0] term1  // term 1 of each row that has one
);
  assign term0 = {group0[11:8], group0[3:0], group0[3:0], group0[7:4]};
  assign term1 = {group1, group1[7:4]};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp07_combine (
  input  wire [15:0] x,
  output wire [11:0] group0,
  output wire [7:0] group1
);
  wire [3:0] g0_11 = x[3:0] ^ x[7:4];
  wire [3:0] g1_11 = x[15:12] ^ x[11:8];
  assign group0 = {g0_11, x[7:0]};
  assign group1 = {g1_11, x[15:12]};
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
module cfft15_mvp06 (
  input  wire [15:0] x,
  output wire [15:0] y
);
  wire [7:0] combine_group0;
  cfft15_mvp06_combine combine (
    .x(x),
    .group0(combine_group0)
  );
  wire [15:0] lut_term0;
  cfft15_mvp06_lut lut (
    .group0(combine_group0),
    .term0(lut_term0)
  );
  wire [15:0] select_y;
  cfft15_mvp06_select select (
    .term0(lut_term0),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp06_select (
  input  wire [15:0] term0, // term 0 of each row that has one
  output wire [15:0] y
);
  assign y = term0;
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp06_lut (
  input  wire [7:0] group0,
  output wire [15:0] term0  // term 0 of each row that has one
);
  assign term0 = {group0[7:4], group0, group0[7:4]};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp06_combine (
  input  wire [15:0] x,
  output wire [7:0] group0
);
  wire [3:0] g0_1101 = x[11:8] ^ (x[3:0] ^ x[15:12]);
  assign group0 = {g0_1101, x[7:4]};
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
module cfft15_mvp05 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [11:0] combine_group0;
  cfft15_mvp05_combine combine (
    .x(x),
    .group0(combine_group0)
  );
  wire [11:0] lut_term0;
  cfft15_mvp05_lut lut (
    .group0(combine_group0),
    .term0(lut_term0)
  );
  wire [11:0] select_y;
  cfft15_mvp05_select select (
    .term0(lut_term0),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp05_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  output wire [11:0] y
);
  assign y = term0;
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp05_lut (
  input  wire [11:0] group0,
  output wire [11:0] term0  // term 0 of each row that has one
);
  assign term0 = group0;
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp05_combine (
  input  wire [11:0] x,
  output wire [11:0] group0
);
  wire [3:0] g0_101 = x[3:0] ^ x[11:8];
  wire [3:0] g0_110 = x[7:4] ^ x[11:8];
  wire [3:0] g0_111 = x[3:0] ^ g0_110;
  assign group0 = {g0_111, g0_110, g0_101};
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft15_mvp04 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [7:0] combine_group0;
  wire [3:0] combine_group1;
  cfft15_mvp04_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [11:0] lut_term0;
  wire [7:0] lut_term1;
  cfft15_mvp04_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [11:0] select_y;
  cfft15_mvp04_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp04_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  input  wire [7:0] term1,  // term 1 of each row that has one
  output wire [11:0] y
);
  wire [7:0] rows_of2 = term0[7:0] ^ term1;
  assign y = {term0[11:8], rows_of2};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp04_lut (
  input  wire [7:0] group0,
  input  wire [3:0] group1,
  output wire [11:0] term0, // term 0 of each row that has one
  output wire [7:0] term1   // term 1 of each row that has one
);
  assign term0 = {group0[7:4], group0};
  assign term1 = {group1, group1};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp04_combine (
  input  wire [11:0] x,
  output wire [7:0] group0,
  output wire [3:0] group1
);
  wire [3:0] g0_11 = x[3:0] ^ x[7:4];
  assign group0 = {g0_11, x[7:4]};
  assign group1 = x[11:8];
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft15_mvp03 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [7:0] combine_group0;
  wire [3:0] combine_group1;
  cfft15_mvp03_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [11:0] lut_term0;
  wire [7:0] lut_term1;
  cfft15_mvp03_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [11:0] select_y;
  cfft15_mvp03_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp03_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  input  wire [7:0] term1,  // term 1 of each row that has one
  output wire [11:0] y
);
  wire [7:0] rows_of2 = term0[7:0] ^ term1;
  assign y = {term0[11:8], rows_of2};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp03_lut (
  input  wire [7:0] group0,
  input  wire [3:0] group1,
  output wire [11:0] term0, // term 0 of each row that has one
  output wire [7:0] term1   // term 1 of each row that has one
);
  assign term0 = {group0[7:4], group0};
  assign term1 = {group1, group1};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp03_combine (
  input  wire [11:0] x,
  output wire [7:0] group0,
  output wire [3:0] group1
);
  wire [3:0] g0_11 = x[3:0] ^ x[7:4];
  assign group0 = {g0_11, x[7:4]};
  assign group1 = x[11:8];
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
module cfft15_mvp02 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [11:0] combine_group0;
  cfft15_mvp02_combine combine (
    .x(x),
    .group0(combine_group0)
  );
  wire [11:0] lut_term0;
  cfft15_mvp02_lut lut (
    .group0(combine_group0),
    .term0(lut_term0)
  );
  wire [11:0] select_y;
  cfft15_mvp02_select select (
    .term0(lut_term0),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp02_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  output wire [11:0] y
);
  assign y = term0;
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp02_lut (
  input  wire [11:0] group0,
  output wire [11:0] term0  // term 0 of each row that has one
);
  assign term0 = group0;
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp02_combine (
  input  wire [11:0] x,
  output wire [11:0] group0
);
  wire [3:0] g0_101 = x[3:0] ^ x[11:8];
  wire [3:0] g0_110 = x[7:4] ^ x[11:8];
  wire [3:0] g0_111 = x[3:0] ^ g0_110;
  assign group0 = {g0_111, g0_110, g0_101};
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft15_mvp01 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [7:0] combine_group0;
  wire [3:0] combine_group1;
  cfft15_mvp01_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [11:0] lut_term0;
  wire [7:0] lut_term1;
  cfft15_mvp01_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [11:0] select_y;
  cfft15_mvp01_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp01_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  input  wire [7:0] term1,  // term 1 of each row that has one
  output wire [11:0] y
);
  wire [7:0] rows_of2 = term0[7:0] ^ term1;
  assign y = {term0[11:8], rows_of2};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp01_lut (
  input  wire [7:0] group0,
  input  wire [3:0] group1,
  output wire [11:0] term0, // term 0 of each row that has one
  output wire [7:0] term1   // term 1 of each row that has one
);
  assign term0 = {group0[7:4], group0};
  assign term1 = {group1, group1};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp01_combine (
  input  wire [11:0] x,
  output wire [7:0] group0,
  output wire [3:0] group1
);
  wire [3:0] g0_11 = x[3:0] ^ x[7:4];
  assign group0 = {g0_11, x[7:4]};
  assign group1 = x[11:8];
endmodule

// 5 x 5 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
module cfft15_mvp00 (
  input  wire [11:0] x,
  output wire [11:0] y
);
  wire [7:0] combine_group0;
  wire [3:0] combine_group1;
  cfft15_mvp00_combine combine (
    .x(x),
    .group0(combine_group0),
    .group1(combine_group1)
  );
  wire [11:0] lut_term0;
  wire [7:0] lut_term1;
  cfft15_mvp00_lut lut (
    .group0(combine_group0),
    .group1(combine_group1),
    .term0(lut_term0),
    .term1(lut_term1)
  );
  wire [11:0] select_y;
  cfft15_mvp00_select select (
    .term0(lut_term0),
    .term1(lut_term1),
    .y(select_y)
  );
  assign y = select_y;
endmodule

// Select-and-sum stage: adds each row's terms, and puts the rows back in order.
module cfft15_mvp00_select (
  input  wire [11:0] term0, // term 0 of each row that has one
  input  wire [7:0] term1,  // term 1 of each row that has one
  output wire [11:0] y
);
  wire [7:0] rows_of2 = term0[7:0] ^ term1;
  assign y = {term0[11:8], rows_of2};
endmodule

// LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
// The rows with the most terms come first.
module cfft15_mvp00_lut (
  input  wire [7:0] group0,
  input  wire [3:0] group1,
  output wire [11:0] term0, // term 0 of each row that has one
  output wire [7:0] term1   // term 1 of each row that has one
);
  assign term0 = {group0[7:4], group0};
  assign term1 = {group1, group1};
endmodule

// Combination stage: the sums, within each group of x, that some row needs.
// gG_B adds the symbols of group G whose bit in B is 1.
module cfft15_mvp00_combine (
  input  wire [11:0] x,
  output wire [7:0] group0,
  output wire [3:0] group1
);
  wire [3:0] g0_11 = x[3:0] ^ x[7:4];
  assign group0 = {g0_11, x[7:4]};
  assign group1 = x[11:8];
endmodule

// Pre-additions of the 4-point cyclic convolution, on vectors with a symbol for each coset.
module cfft15_preadd (
  input  wire [19:0] u0, // symbol 0 of each coset
  input  wire [15:0] u1, // symbol 1 of each coset
  input  wire [11:0] u2, // symbol 2 of each coset
  input  wire [11:0] u3, // symbol 3 of each coset
  output wire [11:0] mvp00_x,
  output wire [11:0] mvp01_x,
  output wire [11:0] mvp02_x,
  output wire [11:0] mvp03_x,
  output wire [11:0] mvp04_x,
  output wire [11:0] mvp05_x,
  output wire [15:0] mvp06_x,
  output wire [15:0] mvp07_x,
  output wire [19:0] mvp08_x
);
  wire [15:0] mvp02_x0to3 = u0[15:0] ^ u1;
  wire [11:0] mvp06_x0to2 = u0[11:0] ^ u2;
  wire [11:0] mvp07_x0to2 = u1[11:0] ^ u3;
  wire [11:0] mvp05_x0to2 = u2 ^ u3;
  wire [11:0] mvp08_x0to2 = mvp05_x0to2 ^ mvp02_x0to3[11:0];
  assign mvp00_x = u0[11:0];
  assign mvp01_x = u1[11:0];
  assign mvp02_x = mvp02_x0to3[11:0];
  assign mvp03_x = u2;
  assign mvp04_x = u3;
  assign mvp05_x = mvp05_x0to2;
  assign mvp06_x = {u0[15:12], mvp06_x0to2};
  assign mvp07_x = {u1[15:12], mvp07_x0to2};
  assign mvp08_x = {u0[19:16], mvp02_x0to3[15:12], mvp08_x0to2};
endmodule

// Pads each coset to 4 symbols with zeros, and regroups them by position. It is only wires.
module cfft15_pad_reorder (
  input  wire [3:0] v_0,
  input  wire [15:0] v_1,
  input  wire [15:0] v_3,
  input  wire [7:0] v_5,
  input  wire [15:0] v_7,
  output wire [19:0] u0, // symbol 0 of each coset
  output wire [15:0] u1, // symbol 1 of each coset
  output wire [11:0] u2, // symbol 2 of each coset
  output wire [11:0] u3  // symbol 3 of each coset
);
  assign u0 = {v_0, v_5[3:0], v_7[3:0], v_3[3:0], v_1[3:0]};
  assign u1 = {v_5[7:4], v_7[7:4], v_3[7:4], v_1[7:4]};
  assign u2 = {v_7[11:8], v_3[11:8], v_1[11:8]};
  assign u3 = {v_7[15:12], v_3[15:12], v_1[15:12]};
endmodule

// 2-point convolution: y[s] = sum over t of g[s]^(2^t) x[t],
// with g = 0x6 0x7.
module cfft15_conv2 (
  input  wire clk,
  input  wire [3:0] x0,
  input  wire [3:0] x1,
  input  wire advance, // while it is low, nothing changes
  output wire [3:0] y0,
  output wire [3:0] y1
);
  wire bitsum0 = x0[2] ^ x1[2];
  wire bitsum1 = x0[1] ^ x1[1];
  wire bitsum3 = x1[3] ^ bitsum0;
  wire bitsum4 = bitsum0 ^ bitsum1;
  wire bitsum5 = x0[0] ^ x1[0] ^ bitsum4;

  // Pipeline registers: NAME_sK is NAME as stage K sees it.
  reg bitsum6_s1;
  reg bitsum7_s1;
  wire bitsum8 = x0[3] ^ bitsum3;
  wire bitsum9 = bitsum5 ^ bitsum8;
  reg bitsum10_s1;
  reg bitsum11_s1;
  reg bitsum12_s1;
  reg bitsum13_s1;
  reg bitsum14_s1;
  reg bitsum15_s1;
  always @(posedge clk)
    if (advance) begin
      bitsum6_s1 <= bitsum1 ^ bitsum3;
      bitsum7_s1 <= x0[3] ^ bitsum4;
      bitsum10_s1 <= x0[1] ^ bitsum5;
      bitsum11_s1 <= x1[1] ^ bitsum5;
      bitsum12_s1 <= x0[0] ^ bitsum8;
      bitsum13_s1 <= x1[0] ^ bitsum8;
      bitsum14_s1 <= x1[2] ^ bitsum9;
      bitsum15_s1 <= x0[2] ^ bitsum9;
    end

  assign y0 = {bitsum6_s1, bitsum14_s1, bitsum10_s1, bitsum13_s1};
  assign y1 = {bitsum7_s1, bitsum15_s1, bitsum11_s1, bitsum12_s1};
endmodule

// 4-point convolution: y[s] = sum over t of g[s]^(2^t) x[t],
// with g = 0x8 0xc 0xf 0xa.
module cfft15_conv4 (
  input  wire clk,
  input  wire [3:0] x0,
  input  wire [3:0] x1,
  input  wire x1_bit3_s1, // only bit 3 of 4
  input  wire [3:0] x2,
  input  wire [3:0] x3,
  input  wire advance,    // while it is low, nothing changes
  output wire [3:0] y0,
  output wire [3:0] y1,
  output wire [3:0] y2,
  output wire [3:0] y3
);
  wire bitsum0 = x1[0] ^ x2[0];
  wire bitsum1 = x1[2] ^ x2[3];
  wire bitsum3 = x2[1] ^ x2[2];
  wire bitsum4 = x1[1] ^ x3[3];
  wire bitsum5 = x0[3] ^ x2[2];
  wire bitsum6 = x0[3] ^ x3[2];
  wire bitsum9 = x0[2] ^ x1[3];
  wire bitsum11 = bitsum3 ^ bitsum4;
  wire bitsum12 = x1[0] ^ bitsum1;
  wire bitsum14 = x0[0] ^ bitsum6;
  wire bitsum16 = x3[0] ^ (x0[0] ^ x0[1]);
  wire bitsum17 = x3[1] ^ bitsum9;
  wire bitsum18 = x0[1] ^ bitsum17;
  wire bitsum19 = x2[0] ^ bitsum9 ^ bitsum11;
  wire bitsum23 = x0[2] ^ bitsum11;

  // Pipeline registers: NAME_sK is NAME as stage K sees it.
  reg bitsum24_s1;
  wire bitsum27 = x2[1] ^ bitsum18;
  wire bitsum28 = x0[0] ^ x2[3] ^ bitsum23;
  wire bitsum29 = x3[3] ^ (bitsum1 ^ bitsum16);
  wire bitsum31 = x2[0] ^ x3[0] ^ bitsum18;
  wire bitsum32 = x1[3] ^ bitsum11 ^ (bitsum0 ^ bitsum14);
  reg bitsum34_s1;
  reg bitsum35_s1;
  reg bitsum37_s1;
  reg bitsum38_s1;
  wire bitsum40 = x1[1] ^ bitsum27;
  reg bitsum42_s1;
  wire bitsum45 = bitsum0 ^ bitsum29;
  wire bitsum46 = bitsum32 ^ (bitsum27 ^ bitsum28);
  reg bitsum47_s1;
  reg bitsum48_s1;
  reg bitsum49_s1;
  reg bitsum50_s1;
  reg bitsum51_s1;
  wire bitsum52 = bitsum24_s1 ^ bitsum42_s1;
  reg bitsum53_s1;
  reg bitsum54_s1;
  reg bitsum55_s1;
  reg bitsum56_s1;
  reg bitsum57_s1;
  wire bitsum58 = bitsum37_s1 ^ bitsum57_s1;
  wire bitsum59 = x1_bit3_s1 ^ bitsum57_s1;
  always @(posedge clk)
    if (advance) begin
      bitsum24_s1 <= bitsum9 ^ (bitsum3 ^ bitsum6);
      bitsum34_s1 <= bitsum19 ^ (bitsum1 ^ bitsum18);
      bitsum35_s1 <= x3[0] ^ bitsum32;
      bitsum37_s1 <= x0[1] ^ bitsum29;
      bitsum38_s1 <= bitsum12 ^ bitsum17 ^ bitsum28;
      bitsum42_s1 <= bitsum29 ^ (bitsum5 ^ bitsum23);
      bitsum47_s1 <= x3[2] ^ (bitsum4 ^ bitsum31);
      bitsum48_s1 <= bitsum12 ^ bitsum40;
      bitsum49_s1 <= x1[0] ^ (x3[2] ^ bitsum28);
      bitsum50_s1 <= x1[1] ^ bitsum5 ^ bitsum45;
      bitsum51_s1 <= bitsum14 ^ bitsum40;
      bitsum53_s1 <= bitsum17 ^ bitsum45;
      bitsum54_s1 <= bitsum6 ^ (bitsum19 ^ bitsum31);
      bitsum55_s1 <= bitsum5 ^ (x1[2] ^ bitsum31);
      bitsum56_s1 <= x2[2] ^ bitsum46;
      bitsum57_s1 <= x0[2] ^ bitsum16 ^ bitsum46;
    end

  assign y0 = {bitsum35_s1, bitsum58, bitsum47_s1, bitsum34_s1};
  assign y1 = {bitsum50_s1, bitsum49_s1, bitsum56_s1, bitsum48_s1};
  assign y2 = {bitsum53_s1, bitsum52, bitsum38_s1, bitsum51_s1};
  assign y3 = {bitsum59, bitsum55_s1, bitsum42_s1, bitsum54_s1};
endmodule

// Reorders the input by cyclotomic cosets, with wires alone: symbol t of coset_s is f[s 2^t].
module cfft15_reorder (
  input  wire [59:0] f,          // the input symbols, in port order
  input  wire f2_bit3_s1,        // only bit 3 of 4
  input  wire f6_bit3_s1,        // only bit 3 of 4
  input  wire f14_bit3_s1,       // only bit 3 of 4
  output wire [3:0] coset_0,
  output wire [15:0] coset_1,
  output wire coset_1_1_bit3_s1, // only bit 3 of 4
  output wire [15:0] coset_3,
  output wire coset_3_1_bit3_s1, // only bit 3 of 4
  output wire [7:0] coset_5,
  output wire [15:0] coset_7,
  output wire coset_7_1_bit3_s1  // only bit 3 of 4
);
  assign coset_0 = f[3:0];
  assign coset_1 = {f[35:32], f[19:16], f[11:4]};
  assign coset_1_1_bit3_s1 = f2_bit3_s1;
  assign coset_3 = {f[39:36], f[51:48], f[27:24], f[15:12]};
  assign coset_3_1_bit3_s1 = f6_bit3_s1;
  assign coset_5 = {f[43:40], f[23:20]};
  assign coset_7 = {f[47:44], f[55:52], f[59:56], f[31:28]};
  assign coset_7_1_bit3_s1 = f14_bit3_s1;
endmodule

`default_nettype wire
