/* What a name such as "dsi_lp_d0_p", "D0+" or "clk.hs.n" says about its signal. */
#ifndef DX_WIRING_ROLE_H
#define DX_WIRING_ROLE_H

#include <dsirx/base.h>

enum dx_kind { DX_KIND_UNSAID, DX_KIND_LP, DX_KIND_HS };
enum dx_wire { DX_WIRE_UNSAID, DX_WIRE_P, DX_WIRE_N };

struct dx_role {
	int lane;     /* DSIRX_NO_LANE if the name gives no number and is no clock. */
	bool is_data; /* It has a word such as "data" or "lane". */
	enum dx_kind kind;
	enum dx_wire wire;
	bool is_enable;
	bool names_link; /* It has a word such as "dsi" or "mipi". */
	bool is_absurd;	 /* It contradicts itself, or its lane number is too high. */
	/* A bit for each word that means nothing: the pins of one link have the same ones. */
	uint64_t other_words;
	bool has_strange_word; /* Among them is one that is not even a usual affix. */
};

/* Lane numbers go up to 4, for names that count from 1; that is not DSIRX_CLOCK_LANE. */
#define DX_FOURTH_OF_FOUR 5

struct dx_role
dx_role_parse(const char *name, size_t length);

#endif
