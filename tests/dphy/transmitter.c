#include <string.h>

#include "support/log.h"
#include "support/suite.h"

static char states[1024];
static dsirx_time latest;
static unsigned char memory[DSIRX_TRANSMITTER_SIZE];

/* Writes down lane 0's LP states, Dp first. */
static void
note_state(void *context, const struct dsirx_edge *edge)
{
	size_t length = strlen(states);
	char state[] = { edge->levels & DSIRX_LP_P(0) ? '1' : '0',
			 edge->levels & DSIRX_LP_N(0) ? '1' : '0', ' ', '\0' };

	(void)context;
	latest = edge->t;
	if (length == 0 || strcmp(states + length - 3, state) != 0)
		memcpy(states + length, state, sizeof(state));
}

static struct dsirx_transmitter *
start(const struct dsirx_transmitter_options *options)
{
	states[0] = '\0';
	return dsirx_transmitter_init(memory, sizeof(memory), options,
				      (struct dsirx_edge_sink){ note_state, NULL });
}

static void
assert_states(struct dsirx_transmitter *transmitter, const char *expected)
{
	dsirx_transmitter_finish(transmitter);
	ck_assert_str_eq(strstr(states, "11 "), expected);
}

/* The entry command is 01100010, as the ACX450AKN datasheet prints it. */
START_TEST(the_reset_trigger)
{
	struct dsirx_transmitter *transmitter = start(NULL);

	dsirx_transmitter_trigger(transmitter, DSIRX_HOST, DSIRX_TRIGGER_RESET);
	assert_states(transmitter, "11 10 00 01 00 "
				   "01 00 10 00 10 00 01 00 01 00 01 00 10 00 01 00 10 11 ");
}
END_TEST

START_TEST(the_panel_gets_the_bus_and_gives_it_back)
{
	struct dsirx_transmitter *transmitter = start(NULL);

	dsirx_transmitter_trigger(transmitter, DSIRX_PANEL, DSIRX_TRIGGER_ACK);
	assert_states(transmitter, "11 10 00 10 00 10 11 10 00 01 00 "
				   "01 00 01 00 10 00 01 00 01 00 01 00 01 00 10 00 10 11 "
				   "10 00 10 00 10 11 ");
}
END_TEST

START_TEST(a_burst_shows_as_a_request_and_a_bridge)
{
	struct dsirx_transmitter *transmitter =
		start(&(struct dsirx_transmitter_options){ .lanes = 2 });

	dsirx_transmitter_send(transmitter, DSIRX_HOST, DSIRX_HS,
			       (const uint8_t *)"\x08\x0F\x0F\x01", 4);
	assert_states(transmitter, "11 01 00 11 ");
}
END_TEST

START_TEST(a_wait_adds_its_length)
{
	dsirx_time idle = dsirx_transmitter_finish(start(NULL));
	struct dsirx_transmitter *transmitter = start(NULL);

	dsirx_transmitter_wait(transmitter, 5 * DSIRX_MS);
	ck_assert_int_eq(dsirx_transmitter_finish(transmitter), idle + 5 * DSIRX_MS);
}
END_TEST

START_TEST(time_stops_at_its_limit)
{
	struct dsirx_transmitter *transmitter = start(NULL);

	dsirx_transmitter_wait(transmitter, INT64_MAX);
	dsirx_transmitter_send(transmitter, DSIRX_HOST, DSIRX_HS, NULL, 0);
	dsirx_transmitter_wait(transmitter, DSIRX_NO_TIME);
	ck_assert_int_eq(dsirx_transmitter_finish(transmitter), DSIRX_TIME_LIMIT);
	ck_assert_int_eq(latest, DSIRX_TIME_LIMIT);
}
END_TEST

START_TEST(options_out_of_range_are_refused)
{
	ck_assert_ptr_null(start(&(struct dsirx_transmitter_options){ .lanes = 5 }));
	ck_assert_ptr_null(start(&(struct dsirx_transmitter_options){ .ui = 99 }));
	ck_assert_ptr_null(start(&(struct dsirx_transmitter_options){ .lpx = -1 }));
	ck_assert_ptr_null(dsirx_transmitter_init(memory, sizeof(memory) - 1, NULL,
						  (struct dsirx_edge_sink){ note_state, NULL }));
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, the_reset_trigger);
	tcase_add_test(tests, the_panel_gets_the_bus_and_gives_it_back);
	tcase_add_test(tests, a_burst_shows_as_a_request_and_a_bridge);
	tcase_add_test(tests, a_wait_adds_its_length);
	tcase_add_test(tests, time_stops_at_its_limit);
	tcase_add_test(tests, options_out_of_range_are_refused);
}
