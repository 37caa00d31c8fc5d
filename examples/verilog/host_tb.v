// A one-lane DSI transmitter in behavioural Verilog, as a stand-in for your design. It sends the
// bytes that `dsirx encode --lanes 1 -o lanes.memh` wrote, and dumps its pins for `dsirx check`.
`timescale 1ns / 1ps

module host_tb;
	parameter UI = 4;          // 250 Mb/s
	parameter LPX = 60;
	parameter HS_PREPARE = 80;
	parameter HS_ZERO = 124;
	parameter HS_TRAIL = 96;   // Try 40.

	localparam LAST = 8, LOW_POWER = 9; // The flags above each byte.

	reg d0_lp_p = 1, d0_lp_n = 1, clk_lp_p = 1, clk_lp_n = 1;
	reg d0_hs = 1'bz, clk_hs = 1'bz;
	wire d0_hs_p = d0_hs, d0_hs_n = d0_hs === 1'bz ? 1'bz : !d0_hs;
	wire clk_hs_p = clk_hs, clk_hs_n = clk_hs === 1'bz ? 1'bz : !clk_hs;

	reg [9:0] words[0:4095];
	reg clock_runs = 0;
	integer at = 0;

	task lp(input [1:0] state);
		begin
			{d0_lp_p, d0_lp_n} = state;
			#LPX;
		end
	endtask

	task send_byte(input low_power, input [7:0] value);
		integer i;
		for (i = 0; i < 8; i = i + 1)
			if (low_power) begin
				lp(value[i] ? 2'b10 : 2'b01);
				lp(2'b00);
			end else begin
				d0_hs = value[i];
				#UI;
			end
	endtask

	task send_bytes;
		reg done;
		for (done = 0; !done; at = at + 1) begin
			send_byte(words[at][LOW_POWER], words[at][7:0]);
			done = words[at][LAST];
		end
	endtask

	task send_lp;
		begin
			lp(2'b10); lp(2'b00); lp(2'b01); lp(2'b00);
			send_byte(1, 8'h87);
			send_bytes;
			lp(2'b10); lp(2'b11);
		end
	endtask

	task send_hs;
		begin
			lp(2'b01);
			{d0_lp_p, d0_lp_n} = 2'b00;
			#HS_PREPARE d0_hs = 0;
			// The sync byte begins half a bit before a rising clock edge.
			#HS_ZERO @(negedge clk_hs) #(UI / 2.0);
			send_byte(0, 8'hB8);
			send_bytes;
			d0_hs = !d0_hs;
			#HS_TRAIL d0_hs = 1'bz;
			lp(2'b11); lp(2'b11);
		end
	endtask

	always @(posedge clock_runs)
		while (clock_runs) begin
			#UI clk_hs = 1;
			#UI clk_hs = 0;
		end

	initial begin
		$readmemh("lanes-d0.memh", words);
		$dumpfile("link.vcd");
		$dumpvars(1, host_tb);

		#100000 clk_lp_p = 0;
		#LPX clk_lp_n = 0;
		#60 clk_hs = 0;
		#260 clock_runs = 1;
		#(16 * UI);

		while (words[at] !== 10'bx)
			if (words[at][LOW_POWER]) send_lp;
			else send_hs;

		#(60 + 52 * UI) clock_runs = 0;
		#80 clk_hs = 1'bz;
		{clk_lp_p, clk_lp_n} = 2'b11;
		#1000 $finish;
	end
endmodule
