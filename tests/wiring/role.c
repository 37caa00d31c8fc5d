#include <string.h>

#include "base/util.h"
#include "support/suite.h"
#include "wiring/role.h"

#define NONE DSIRX_NO_LANE
#define CLK DSIRX_CLOCK_LANE

START_TEST(reads_tokens_in_any_order_and_case)
{
	static const struct {
		const char *name;
		int lane;
		enum dx_kind kind;
		enum dx_wire wire;
	} cases[] = {
		{ "dsi_lp_d2_n", 2, DX_KIND_LP, DX_WIRE_N },
		{ "D0P", 0, DX_KIND_UNSAID, DX_WIRE_P },
		{ "DN1", 1, DX_KIND_UNSAID, DX_WIRE_N },
		{ "D0+", 0, DX_KIND_UNSAID, DX_WIRE_P },
		{ "D0-", 0, DX_KIND_UNSAID, DX_WIRE_N },
		{ "Lane 3 -", 3, DX_KIND_UNSAID, DX_WIRE_N },
		{ "lane-1-hs-p", 1, DX_KIND_HS, DX_WIRE_P },
		{ "clk.hs.n", CLK, DX_KIND_HS, DX_WIRE_N },
		{ "MIPI_CLKP", CLK, DX_KIND_UNSAID, DX_WIRE_P },
		{ "dsi1_clock_lane_lp_p_o", CLK, DX_KIND_LP, DX_WIRE_P },
		{ "dsi1_d0_p", 0, DX_KIND_UNSAID, DX_WIRE_P },
		{ "panelData2HsN", 2, DX_KIND_HS, DX_WIRE_N },
		{ "dphy_data_hs_out_p", NONE, DX_KIND_HS, DX_WIRE_P },
		{ "Channel 3", NONE, DX_KIND_UNSAID, DX_WIRE_UNSAID },
		{ "CH1", NONE, DX_KIND_UNSAID, DX_WIRE_UNSAID },
		{ "done", NONE, DX_KIND_UNSAID, DX_WIRE_UNSAID },
		{ "din", NONE, DX_KIND_UNSAID, DX_WIRE_UNSAID },
		{ "hsync", NONE, DX_KIND_UNSAID, DX_WIRE_UNSAID },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		struct dx_role role = dx_role_parse(cases[i].name, strlen(cases[i].name));

		ck_assert_msg(role.lane == cases[i].lane && role.kind == cases[i].kind &&
				      role.wire == cases[i].wire && !role.is_absurd,
			      "%s: lane %d, kind %d, wire %d", cases[i].name, role.lane, role.kind,
			      role.wire);
	}
}
END_TEST

START_TEST(rejects_names_that_contradict_themselves)
{
	static const char *const names[] = { "lp_to_hs", "d0_p_n", "d0_d1_p", "lp11" };

	for (size_t i = 0; i < DX_COUNT(names); i++)
		ck_assert_msg(dx_role_parse(names[i], strlen(names[i])).is_absurd, "%s", names[i]);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, reads_tokens_in_any_order_and_case);
	tcase_add_test(tests, rejects_names_that_contradict_themselves);
}
