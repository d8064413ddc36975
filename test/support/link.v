// An encoder, a noisy channel and a decoder that strips the parity, joined by their ports, over GF(2^8).
// The macros WORDS, LANES, LENGTH, FEWEST, MOST and PUNCTURED give the link's shapes. Every side stalls at random.
module link;
  localparam LANES = `LANES, COUNT_BITS = $clog2(`MOST + 1);

  function [31:0] hash(input [31:0] a, input [31:0] b);
    begin
      hash = (a * 32'h9e3779b1) ^ (b * 32'h85ebca6b);
      hash = (hash ^ hash >> 15) * 32'h2c1b3c6d;
      hash = (hash ^ hash >> 13) >> 1;
    end
  endfunction

  function integer count_of(input integer word);
    count_of = `FEWEST + hash(word, -1) % (`MOST - `FEWEST + 1);
  endfunction

  // One in four is the shortest or the longest.
  function integer size_of(input integer word);
    case (hash(word, -2) % 8)
      0: size_of = 1;
      1: size_of = `LENGTH - count_of(word);
      default: size_of = 1 + hash(word, -3) % (`LENGTH - count_of(word));
    endcase
  endfunction

  function [8*LANES-1:0] beat_of(input integer word, input integer first);
    integer lane;
    for (lane = 0; lane < LANES; lane = lane + 1)
      beat_of[8*lane +: 8] = first + lane < size_of(word) ? hash(word, first + lane) : 0;
  endfunction

  function [LANES-1:0] keep_of(input integer word, input integer first);
    integer lane;
    for (lane = 0; lane < LANES; lane = lane + 1) keep_of[lane] = first + lane < size_of(word);
  endfunction

  reg clk = 0, rst = 1, offering = 0, open = 0, taking = 0;
  integer cycle = 0, idle = 0, sent = 0, sent_at = 0, crossed = 0, received = 0, received_at = 0, corrected = 0;
  integer added = 0;
  integer errors [0:`WORDS-1];
  reg [31:0] luck = 0;

  wire message_ready, coded_valid, coded_last, decoder_ready, decoded_valid, decoded_last, encoder_error, decoder_error;
  wire [8*LANES-1:0] coded, decoded;
  wire [LANES-1:0] coded_keep, decoded_keep;
  wire [COUNT_BITS:0] status;
  wire [COUNT_BITS-1:0] sent_count = count_of(sent), crossing_count = count_of(crossed);
  wire message_last = sent_at + LANES >= size_of(sent);
  wire strikes = luck[3:0] < 4 && coded_keep[luck[15:8] % LANES] && 2 * added + 2 <= count_of(crossed) - `PUNCTURED;
  wire [8*LANES-1:0] noise = strikes ? (1 + luck[30:16] % 255) << 8 * (luck[15:8] % LANES) : 0;

  encoder encoder (
    .clk(clk), .rst(rst), .frame_error(encoder_error),
    .s_axis_tdata(beat_of(sent, sent_at)), .s_axis_tkeep(keep_of(sent, sent_at)), .s_axis_tuser(sent_count),
    .s_axis_tvalid(offering), .s_axis_tlast(message_last), .s_axis_tready(message_ready),
    .m_axis_tdata(coded), .m_axis_tkeep(coded_keep),
    .m_axis_tvalid(coded_valid), .m_axis_tlast(coded_last), .m_axis_tready(open && decoder_ready));
  decoder decoder (
    .clk(clk), .rst(rst), .frame_error(decoder_error),
    .s_axis_tdata(coded ^ noise), .s_axis_tkeep(coded_keep), .s_axis_tuser(crossing_count),
    .s_axis_tvalid(open && coded_valid), .s_axis_tlast(coded_last), .s_axis_tready(decoder_ready),
    .m_axis_tdata(decoded), .m_axis_tkeep(decoded_keep), .m_axis_tuser(status),
    .m_axis_tvalid(decoded_valid), .m_axis_tlast(decoded_last), .m_axis_tready(taking));

  always #5 clk = !clk;
  always @(posedge clk) begin
    {rst, cycle, idle} <= {1'b0, cycle + 32'd1, idle + 32'd1};
    if (!rst) begin
      if (offering && message_ready) begin
        sent_at <= message_last ? 0 : sent_at + LANES;
        sent <= sent + message_last;
      end
      if (!offering || message_ready) offering <= hash(cycle, 1) % 8 > 0 && sent + (offering && message_last) < `WORDS;

      if (!(open && coded_valid) || decoder_ready) {open, luck} <= {hash(cycle, 2) % 8 > 0, hash(cycle, 3)};
      if (open && coded_valid && decoder_ready) begin
        errors[crossed] <= added + strikes;
        added <= coded_last ? 0 : added + strikes;
        crossed <= crossed + coded_last;
      end

      // At times the sink stops for long enough to hold the source back.
      taking <= hash(cycle, 4) % 8 > 0 && hash(cycle / 256, 5) % 16 > 0;
      if (decoded_valid && taking) begin
        idle <= 0;
        received_at <= decoded_last ? 0 : received_at + LANES;
        received <= received + decoded_last;
        if (decoded_last) corrected <= corrected + status / 2;
        if (decoded !== beat_of(received, received_at) || decoded_keep !== keep_of(received, received_at)
            || decoded_last !== (received_at + LANES >= size_of(received)) || decoded_last && status !== 2 * errors[received]) begin
          $display("FAIL: message %0d, symbol %0d", received, received_at);
          $finish;
        end
      end
      if (encoder_error || decoder_error || idle > 10000 || received == `WORDS) begin
        if (received == `WORDS) $display("PASS: %0d messages, %0d symbols corrected", received, corrected);
        else $display("FAIL: a bad frame or a hang after %0d messages", received);
        $finish;
      end
    end
  end
endmodule
