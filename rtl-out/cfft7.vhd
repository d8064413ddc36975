-- Entity cfft7: 7-point discrete Fourier transform over GF(2^3)
--
-- Command (gen-cfft 0.4.0)
--   gen-cfft --m 3 --lang vhdl
--   This file is yours: use it for any purpose, with no conditions.
--
-- Field
--   Polynomial x^3 + x + 1 (0xb); primitive element alpha = 0x2.
--
-- Definition
--   F[j] = sum over i of f[i] w^(ij), with w = alpha^1 = 0x2.
--   The input symbols are f[i] for i = 0..6, in that order.
--   The output symbols are F[j] for j = 0..6, in that order.
--
-- Symbol and bit order
--   Symbol i of a port is bits (i*3 + 2 downto i*3).
--   Bit b of a symbol is the coefficient of x^b.
--
-- Ports (interface comb)
--   input  in_data(20 downto 0)   the input symbols
--   output out_data(20 downto 0)  the output symbols
--
-- Timing
--   Combinational: latency 0, interval 1.
--
-- Blocks, in Wu and Yan, "Computational Complexity of Cyclotomic Fast Fourier Transforms over Characteristic-2 Fields"
--   Fig. 2, the transform: reorder, convN, addnet
--   Fig. 3, the addition network: pad_reorder, preadd, mvpN, postadd
--   Fig. 4, each product: mvpN_combine, mvpN_lut, mvpN_select
--
-- Cost (architecture structured)
--   6 multiplications and 38 additions a vector
--   94 XOR2, 0 MUX2, 0 AND2, 0 OR2, 0 inverters, 0 flip-flops; depth 12
--
-- Each entity comes before its first use, so the top is at the end of this file.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Reorders the input by cyclotomic cosets, with wires alone: symbol t of coset_s is f[s 2^t].
entity cfft7_reorder is
  port (
    f       : in  std_logic_vector(20 downto 0); -- the input symbols, in port order
    coset_0 : out std_logic_vector(2 downto 0);
    coset_1 : out std_logic_vector(8 downto 0);
    coset_3 : out std_logic_vector(8 downto 0)
  );
end entity;

architecture rtl of cfft7_reorder is
begin
  coset_0 <= f(2 downto 0);
  coset_1 <= f(14 downto 12) & f(8 downto 3);
  coset_3 <= f(17 downto 15) & f(20 downto 18) & f(11 downto 9);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- 3-point convolution: y[s] = sum over t of g[s]^(2^t) x[t],
-- with g = 0x3 0x5 0x7.
entity cfft7_conv3 is
  port (
    x0 : in  std_logic_vector(2 downto 0);
    x1 : in  std_logic_vector(2 downto 0);
    x2 : in  std_logic_vector(2 downto 0);
    y0 : out std_logic_vector(2 downto 0);
    y1 : out std_logic_vector(2 downto 0);
    y2 : out std_logic_vector(2 downto 0)
  );
end entity;

architecture rtl of cfft7_conv3 is
  signal bitsum0  : std_logic;
  signal bitsum1  : std_logic;
  signal bitsum2  : std_logic;
  signal bitsum4  : std_logic;
  signal bitsum5  : std_logic;
  signal bitsum6  : std_logic;
  signal bitsum7  : std_logic;
  signal bitsum8  : std_logic;
  signal bitsum9  : std_logic;
  signal bitsum10 : std_logic;
  signal bitsum11 : std_logic;
  signal bitsum12 : std_logic;
  signal bitsum13 : std_logic;
  signal bitsum14 : std_logic;
  signal bitsum15 : std_logic;
  signal bitsum16 : std_logic;
begin
  bitsum0 <= x1(0) xor x2(2);
  bitsum1 <= x0(1) xor x2(0);
  bitsum2 <= x0(0) xor x1(2);
  bitsum4 <= x0(2) xor bitsum1;
  bitsum5 <= x2(1) xor bitsum4;
  bitsum6 <= bitsum2 xor bitsum4;
  bitsum7 <= bitsum2 xor (x1(1) xor bitsum1);
  bitsum8 <= x0(1) xor bitsum5;
  bitsum9 <= x1(0) xor bitsum5;
  bitsum10 <= bitsum0 xor bitsum7;
  bitsum11 <= bitsum0 xor bitsum8;
  bitsum12 <= bitsum2 xor bitsum9;
  bitsum13 <= bitsum1 xor bitsum10;
  bitsum14 <= x1(2) xor bitsum13;
  bitsum15 <= bitsum8 xor bitsum14;
  bitsum16 <= x2(1) xor bitsum14;
  y0 <= bitsum9 & bitsum6 & bitsum15;
  y1 <= bitsum16 & bitsum11 & bitsum10;
  y2 <= bitsum7 & bitsum13 & bitsum12;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Pads each coset to 3 symbols with zeros, and regroups them by position. It is only wires.
entity cfft7_pad_reorder is
  port (
    v_0 : in  std_logic_vector(2 downto 0);
    v_1 : in  std_logic_vector(8 downto 0);
    v_3 : in  std_logic_vector(8 downto 0);
    u0  : out std_logic_vector(8 downto 0); -- symbol 0 of each coset
    u1  : out std_logic_vector(5 downto 0); -- symbol 1 of each coset
    u2  : out std_logic_vector(5 downto 0)  -- symbol 2 of each coset
  );
end entity;

architecture rtl of cfft7_pad_reorder is
begin
  u0 <= v_0 & v_3(2 downto 0) & v_1(2 downto 0);
  u1 <= v_3(5 downto 3) & v_1(5 downto 3);
  u2 <= v_3(8 downto 6) & v_1(8 downto 6);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Pre-additions of the 3-point cyclic convolution, on vectors with a symbol for each coset.
entity cfft7_preadd is
  port (
    u0      : in  std_logic_vector(8 downto 0); -- symbol 0 of each coset
    u1      : in  std_logic_vector(5 downto 0); -- symbol 1 of each coset
    u2      : in  std_logic_vector(5 downto 0); -- symbol 2 of each coset
    mvp00_x : out std_logic_vector(8 downto 0);
    mvp01_x : out std_logic_vector(5 downto 0);
    mvp02_x : out std_logic_vector(5 downto 0);
    mvp03_x : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_preadd is
  signal mvp01_x0to1 : std_logic_vector(5 downto 0);
  signal mvp03_x0to1 : std_logic_vector(5 downto 0);
  signal mvp02_x1    : std_logic_vector(2 downto 0);
  signal mvp00_x0    : std_logic_vector(2 downto 0);
  signal mvp00_x1    : std_logic_vector(2 downto 0);
begin
  mvp01_x0to1 <= u0(5 downto 0) xor u2;
  mvp03_x0to1 <= u0(5 downto 0) xor u1;
  mvp02_x1 <= u1(5 downto 3) xor u2(5 downto 3);
  mvp00_x0 <= u1(2 downto 0) xor mvp01_x0to1(2 downto 0);
  mvp00_x1 <= u2(5 downto 3) xor mvp03_x0to1(5 downto 3);
  mvp00_x <= u0(8 downto 6) & mvp00_x1 & mvp00_x0;
  mvp01_x <= mvp01_x0to1;
  mvp02_x <= mvp02_x1 & "000";
  mvp03_x <= mvp03_x0to1;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Combination stage: the sums, within each group of x, that some row needs.
-- gG_B adds the symbols of group G whose bit in B is 1.
entity cfft7_mvp00_combine is
  port (
    x      : in  std_logic_vector(8 downto 0);
    group0 : out std_logic_vector(5 downto 0);
    group1 : out std_logic_vector(2 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp00_combine is
  signal g0_11 : std_logic_vector(2 downto 0);
begin
  g0_11 <= x(8 downto 6) xor x(2 downto 0);
  group0 <= g0_11 & x(8 downto 6);
  group1 <= x(5 downto 3);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
-- The rows with the most terms come first.
entity cfft7_mvp00_lut is
  port (
    group0 : in  std_logic_vector(5 downto 0);
    group1 : in  std_logic_vector(2 downto 0);
    term0  : out std_logic_vector(8 downto 0); -- term 0 of each row that has one
    term1  : out std_logic_vector(5 downto 0)  -- term 1 of each row that has one
  );
end entity;

architecture rtl of cfft7_mvp00_lut is
begin
  term0 <= group0(5 downto 3) & group0;
  term1 <= group1 & group1;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Select-and-sum stage: adds each row's terms, and puts the rows back in order.
entity cfft7_mvp00_select is
  port (
    term0 : in  std_logic_vector(8 downto 0); -- term 0 of each row that has one
    term1 : in  std_logic_vector(5 downto 0); -- term 1 of each row that has one
    y     : out std_logic_vector(8 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp00_select is
  signal rows_of2 : std_logic_vector(5 downto 0);
begin
  rows_of2 <= term0(5 downto 0) xor term1;
  y <= rows_of2(5 downto 3) & term0(8 downto 6) & rows_of2(2 downto 0);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- 3 x 3 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
entity cfft7_mvp00 is
  port (
    x : in  std_logic_vector(8 downto 0);
    y : out std_logic_vector(8 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp00 is
  signal combine_group0 : std_logic_vector(5 downto 0);
  signal combine_group1 : std_logic_vector(2 downto 0);
  signal lut_term0      : std_logic_vector(8 downto 0);
  signal lut_term1      : std_logic_vector(5 downto 0);
  signal select_v2_y    : std_logic_vector(8 downto 0);
begin
  u_combine : entity work.cfft7_mvp00_combine port map (
    x => x,
    group0 => combine_group0,
    group1 => combine_group1
  );
  u_lut : entity work.cfft7_mvp00_lut port map (
    group0 => combine_group0,
    group1 => combine_group1,
    term0 => lut_term0,
    term1 => lut_term1
  );
  u_select_v2 : entity work.cfft7_mvp00_select port map (
    term0 => lut_term0,
    term1 => lut_term1,
    y => select_v2_y
  );
  y <= select_v2_y;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Combination stage: the sums, within each group of x, that some row needs.
-- gG_B adds the symbols of group G whose bit in B is 1.
entity cfft7_mvp01_combine is
  port (
    x      : in  std_logic_vector(5 downto 0);
    group0 : out std_logic_vector(2 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp01_combine is
begin
  group0 <= x(2 downto 0) xor x(5 downto 3);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
-- The rows with the most terms come first.
entity cfft7_mvp01_lut is
  port (
    group0 : in  std_logic_vector(2 downto 0);
    term0  : out std_logic_vector(5 downto 0) -- term 0 of each row that has one
  );
end entity;

architecture rtl of cfft7_mvp01_lut is
begin
  term0 <= group0 & group0;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Select-and-sum stage: adds each row's terms, and puts the rows back in order.
entity cfft7_mvp01_select is
  port (
    term0 : in  std_logic_vector(5 downto 0); -- term 0 of each row that has one
    y     : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp01_select is
begin
  y <= term0;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- 3 x 3 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
entity cfft7_mvp01 is
  port (
    x : in  std_logic_vector(5 downto 0);
    y : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp01 is
  signal combine_group0 : std_logic_vector(2 downto 0);
  signal lut_term0      : std_logic_vector(5 downto 0);
  signal select_v2_y    : std_logic_vector(5 downto 0);
begin
  u_combine : entity work.cfft7_mvp01_combine port map (
    x => x,
    group0 => combine_group0
  );
  u_lut : entity work.cfft7_mvp01_lut port map (
    group0 => combine_group0,
    term0 => lut_term0
  );
  u_select_v2 : entity work.cfft7_mvp01_select port map (
    term0 => lut_term0,
    y => select_v2_y
  );
  y <= select_v2_y;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Combination stage: the sums, within each group of x, that some row needs.
-- gG_B adds the symbols of group G whose bit in B is 1.
entity cfft7_mvp02_combine is
  port (
    x      : in  std_logic_vector(5 downto 0);
    group0 : out std_logic_vector(2 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp02_combine is
begin
  group0 <= x(5 downto 3);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
-- The rows with the most terms come first.
entity cfft7_mvp02_lut is
  port (
    group0 : in  std_logic_vector(2 downto 0);
    term0  : out std_logic_vector(2 downto 0) -- term 0 of each row that has one
  );
end entity;

architecture rtl of cfft7_mvp02_lut is
begin
  term0 <= group0;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Select-and-sum stage: adds each row's terms, and puts the rows back in order.
entity cfft7_mvp02_select is
  port (
    term0 : in  std_logic_vector(2 downto 0); -- term 0 of each row that has one
    y     : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp02_select is
begin
  y <= term0 & "000";
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- 3 x 3 binary matrix-vector product by the Four Russians, in one group (the paper's Fig. 4).
entity cfft7_mvp02 is
  port (
    x : in  std_logic_vector(5 downto 0);
    y : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp02 is
  signal combine_group0 : std_logic_vector(2 downto 0);
  signal combine_x      : std_logic_vector(5 downto 0);
  signal lut_term0      : std_logic_vector(2 downto 0);
  signal select_v2_y    : std_logic_vector(5 downto 0);
begin
  combine_x <= x(5 downto 3) & "000";
  u_combine : entity work.cfft7_mvp02_combine port map (
    x => combine_x,
    group0 => combine_group0
  );
  u_lut : entity work.cfft7_mvp02_lut port map (
    group0 => combine_group0,
    term0 => lut_term0
  );
  u_select_v2 : entity work.cfft7_mvp02_select port map (
    term0 => lut_term0,
    y => select_v2_y
  );
  y <= select_v2_y(5 downto 3) & "000";
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Combination stage: the sums, within each group of x, that some row needs.
-- gG_B adds the symbols of group G whose bit in B is 1.
entity cfft7_mvp03_combine is
  port (
    x      : in  std_logic_vector(5 downto 0);
    group0 : out std_logic_vector(2 downto 0);
    group1 : out std_logic_vector(2 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp03_combine is
begin
  group0 <= x(2 downto 0);
  group1 <= x(5 downto 3);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.
-- The rows with the most terms come first.
entity cfft7_mvp03_lut is
  port (
    group0 : in  std_logic_vector(2 downto 0);
    group1 : in  std_logic_vector(2 downto 0);
    term0  : out std_logic_vector(5 downto 0); -- term 0 of each row that has one
    term1  : out std_logic_vector(2 downto 0)  -- term 1 of each row that has one
  );
end entity;

architecture rtl of cfft7_mvp03_lut is
begin
  term0 <= group0 & group0;
  term1 <= group1;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Select-and-sum stage: adds each row's terms, and puts the rows back in order.
entity cfft7_mvp03_select is
  port (
    term0 : in  std_logic_vector(5 downto 0); -- term 0 of each row that has one
    term1 : in  std_logic_vector(2 downto 0); -- term 1 of each row that has one
    y     : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp03_select is
  signal y0 : std_logic_vector(2 downto 0);
begin
  y0 <= term0(2 downto 0) xor term1;
  y <= term0(5 downto 3) & y0;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- 3 x 3 binary matrix-vector product by the Four Russians, in 2 groups (the paper's Fig. 4).
entity cfft7_mvp03 is
  port (
    x : in  std_logic_vector(5 downto 0);
    y : out std_logic_vector(5 downto 0)
  );
end entity;

architecture rtl of cfft7_mvp03 is
  signal combine_group0 : std_logic_vector(2 downto 0);
  signal combine_group1 : std_logic_vector(2 downto 0);
  signal lut_term0      : std_logic_vector(5 downto 0);
  signal lut_term1      : std_logic_vector(2 downto 0);
  signal select_v2_y    : std_logic_vector(5 downto 0);
begin
  u_combine : entity work.cfft7_mvp03_combine port map (
    x => x,
    group0 => combine_group0,
    group1 => combine_group1
  );
  u_lut : entity work.cfft7_mvp03_lut port map (
    group0 => combine_group0,
    group1 => combine_group1,
    term0 => lut_term0,
    term1 => lut_term1
  );
  u_select_v2 : entity work.cfft7_mvp03_select port map (
    term0 => lut_term0,
    term1 => lut_term1,
    y => select_v2_y
  );
  y <= select_v2_y;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Post-additions of the 3-point cyclic convolution, on vectors with a symbol for each coset.
entity cfft7_postadd is
  port (
    mvp00_y : in  std_logic_vector(8 downto 0);
    mvp01_y : in  std_logic_vector(5 downto 0);
    mvp02_y : in  std_logic_vector(5 downto 0);
    mvp03_y : in  std_logic_vector(5 downto 0);
    y0      : out std_logic_vector(8 downto 0); -- F[s 2^0] for each coset's leader s
    y1      : out std_logic_vector(5 downto 0); -- F[s 2^1] for each coset's leader s
    y2      : out std_logic_vector(5 downto 0)  -- F[s 2^2] for each coset's leader s
  );
end entity;

architecture rtl of cfft7_postadd is
  signal y2_0    : std_logic_vector(2 downto 0);
  signal y1_0to3 : std_logic_vector(5 downto 0);
  signal y0_0    : std_logic_vector(2 downto 0);
  signal y1_1    : std_logic_vector(2 downto 0);
  signal y0_1    : std_logic_vector(2 downto 0);
  signal y2_1    : std_logic_vector(2 downto 0);
begin
  y2_0 <= mvp00_y(2 downto 0) xor mvp03_y(2 downto 0);
  y1_0to3 <= mvp00_y(5 downto 0) xor mvp01_y;
  y0_0 <= mvp01_y(2 downto 0) xor y2_0;
  y1_1 <= mvp02_y(5 downto 3) xor y1_0to3(5 downto 3);
  y0_1 <= mvp03_y(5 downto 3) xor y1_0to3(5 downto 3);
  y2_1 <= mvp03_y(5 downto 3) xor (mvp00_y(5 downto 3) xor mvp02_y(5 downto 3));
  y0 <= mvp00_y(8 downto 6) & y0_1 & y0_0;
  y1 <= y1_1 & y1_0to3(2 downto 0);
  y2 <= y2_1 & y2_0;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- The addition network (the paper's Fig. 3), on 3 bits of each symbol. v_s comes from coset s.
-- Every other vector has a symbol for each coset: the largest cosets first, and then by their leaders.
entity cfft7_addnet is
  port (
    v_0 : in  std_logic_vector(2 downto 0);
    v_1 : in  std_logic_vector(8 downto 0);
    v_3 : in  std_logic_vector(8 downto 0);
    y0  : out std_logic_vector(8 downto 0); -- F[s 2^0] for each coset's leader s
    y1  : out std_logic_vector(5 downto 0); -- F[s 2^1] for each coset's leader s
    y2  : out std_logic_vector(5 downto 0)  -- F[s 2^2] for each coset's leader s
  );
end entity;

architecture rtl of cfft7_addnet is
  signal pad_reorder_u0  : std_logic_vector(8 downto 0);
  signal pad_reorder_u1  : std_logic_vector(5 downto 0);
  signal pad_reorder_u2  : std_logic_vector(5 downto 0);
  signal preadd_mvp00_x  : std_logic_vector(8 downto 0);
  signal preadd_mvp01_x  : std_logic_vector(5 downto 0);
  signal preadd_mvp02_x  : std_logic_vector(5 downto 0);
  signal preadd_mvp03_x  : std_logic_vector(5 downto 0);
  signal mvp00_y         : std_logic_vector(8 downto 0);
  signal mvp01_y         : std_logic_vector(5 downto 0);
  signal mvp02_y         : std_logic_vector(5 downto 0);
  signal mvp02_x         : std_logic_vector(5 downto 0);
  signal mvp03_y         : std_logic_vector(5 downto 0);
  signal postadd_y0      : std_logic_vector(8 downto 0);
  signal postadd_y1      : std_logic_vector(5 downto 0);
  signal postadd_y2      : std_logic_vector(5 downto 0);
  signal postadd_mvp02_y : std_logic_vector(5 downto 0);
begin
  u_pad_reorder : entity work.cfft7_pad_reorder port map (
    v_0 => v_0,
    v_1 => v_1,
    v_3 => v_3,
    u0 => pad_reorder_u0,
    u1 => pad_reorder_u1,
    u2 => pad_reorder_u2
  );
  u_preadd : entity work.cfft7_preadd port map (
    u0 => pad_reorder_u0,
    u1 => pad_reorder_u1,
    u2 => pad_reorder_u2,
    mvp00_x => preadd_mvp00_x,
    mvp01_x => preadd_mvp01_x,
    mvp02_x => preadd_mvp02_x,
    mvp03_x => preadd_mvp03_x
  );
  u_mvp00 : entity work.cfft7_mvp00 port map (
    x => preadd_mvp00_x,
    y => mvp00_y
  );
  u_mvp01 : entity work.cfft7_mvp01 port map (
    x => preadd_mvp01_x,
    y => mvp01_y
  );
  mvp02_x <= preadd_mvp02_x(5 downto 3) & "000";
  u_mvp02 : entity work.cfft7_mvp02 port map (
    x => mvp02_x,
    y => mvp02_y
  );
  u_mvp03 : entity work.cfft7_mvp03 port map (
    x => preadd_mvp03_x,
    y => mvp03_y
  );
  postadd_mvp02_y <= mvp02_y(5 downto 3) & "000";
  u_postadd : entity work.cfft7_postadd port map (
    mvp00_y => mvp00_y,
    mvp01_y => mvp01_y,
    mvp02_y => postadd_mvp02_y,
    mvp03_y => mvp03_y,
    y0 => postadd_y0,
    y1 => postadd_y1,
    y2 => postadd_y2
  );
  y0 <= postadd_y0;
  y1 <= postadd_y1;
  y2 <= postadd_y2;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- The top module. The head of this file describes it.
entity cfft7 is
  port (
    -- Vectors in
    in_data  : in  std_logic_vector(20 downto 0);
    -- Vectors out
    out_data : out std_logic_vector(20 downto 0)
  );
end entity;

architecture rtl of cfft7 is
  signal reorder_coset_0 : std_logic_vector(2 downto 0);
  signal reorder_coset_1 : std_logic_vector(8 downto 0);
  signal reorder_coset_3 : std_logic_vector(8 downto 0);
  signal coset_1_y0      : std_logic_vector(2 downto 0);
  signal coset_1_y1      : std_logic_vector(2 downto 0);
  signal coset_1_y2      : std_logic_vector(2 downto 0);
  signal coset_3_y0      : std_logic_vector(2 downto 0);
  signal coset_3_y1      : std_logic_vector(2 downto 0);
  signal coset_3_y2      : std_logic_vector(2 downto 0);
  signal addnet_y0       : std_logic_vector(8 downto 0);
  signal addnet_y1       : std_logic_vector(5 downto 0);
  signal addnet_y2       : std_logic_vector(5 downto 0);
  signal addnet_v_1      : std_logic_vector(8 downto 0);
  signal addnet_v_3      : std_logic_vector(8 downto 0);
begin
  u_reorder : entity work.cfft7_reorder port map (
    f => in_data,
    coset_0 => reorder_coset_0,
    coset_1 => reorder_coset_1,
    coset_3 => reorder_coset_3
  );
  u_coset_1 : entity work.cfft7_conv3 port map (
    x0 => reorder_coset_1(2 downto 0),
    x1 => reorder_coset_1(5 downto 3),
    x2 => reorder_coset_1(8 downto 6),
    y0 => coset_1_y0,
    y1 => coset_1_y1,
    y2 => coset_1_y2
  );
  u_coset_3 : entity work.cfft7_conv3 port map (
    x0 => reorder_coset_3(2 downto 0),
    x1 => reorder_coset_3(5 downto 3),
    x2 => reorder_coset_3(8 downto 6),
    y0 => coset_3_y0,
    y1 => coset_3_y1,
    y2 => coset_3_y2
  );
  addnet_v_1 <= coset_1_y2 & coset_1_y1 & coset_1_y0;
  addnet_v_3 <= coset_3_y2 & coset_3_y1 & coset_3_y0;
  u_addnet : entity work.cfft7_addnet port map (
    v_0 => reorder_coset_0,
    v_1 => addnet_v_1,
    v_3 => addnet_v_3,
    y0 => addnet_y0,
    y1 => addnet_y1,
    y2 => addnet_y2
  );
  out_data <= addnet_y1(5 downto 3) & addnet_y2 & addnet_y0(5 downto 3) & addnet_y1(2 downto 0) & addnet_y0(2 downto 0) & addnet_y0(8 downto 6);
end architecture;
