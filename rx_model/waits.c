#include "receiver.h"

void
dx_waits_clear(struct dsirx_receiver *receiver)
{
	for (size_t vc = 0; vc < DX_COUNT(receiver->waits); vc++)
		receiver->waits[vc] = (struct dx_wait){ .reset = DSIRX_NO_TIME,
							.sleep_change = DSIRX_NO_TIME,
							.sleep_exit = DSIRX_NO_TIME,
							.latest = DSIRX_NO_TIME };
}

struct gap {
	dsirx_time since, least;
	const char *after;
	enum dsirx_severity severity;
	bool certain; /* That the earlier command changed anything. */
};

static bool
is_too_short(struct dsirx_receiver *receiver, int code, struct gap gap)
{
	struct dsirx_event finding = dx_rx_finding(receiver, DX_DCS_WAIT);
	dsirx_time waited;

	if (gap.since == DSIRX_NO_TIME)
		return false;
	waited = DX_MAX(receiver->t - gap.since, 0);
	receiver->met[DX_NEEDS_WAITS] = true;
	if (waited + receiver->side.resolution >= gap.least)
		return false;
	finding.finding.severity = gap.certain ? gap.severity : DSIRX_WARNING;
	dx_report(
		&receiver->sink,
		dx_measured(finding, "ms", waited / DSIRX_US, gap.least / DSIRX_US, DSIRX_NO_VALUE),
		"%s comes %s after %s, and the panel %s %s%s",
		code >= 0 ? dsirx_dcs_name((unsigned)code) : "a command", dx_duration(waited).chars,
		gap.after, gap.severity == DSIRX_ERROR ? "needs" : "is meant to get",
		dx_duration(gap.least).chars,
		gap.certain ? "" : ", unless it was in that state already");
	return true;
}

static void
check_gaps(struct dsirx_receiver *receiver, int code, bool changes_sleep)
{
	const struct dx_waits *limits = &receiver->panel->waits;
	const struct dx_wait *wait = &receiver->waits[receiver->vc];
	const char *change = wait->change_was_exit ? "exit_sleep_mode" : "enter_sleep_mode";
	struct gap any = { wait->latest, limits->after_reset, "the reset", DSIRX_ERROR,
			   wait->latest_certain };

	if (wait->latest_code != DX_DCS_SOFT_RESET) {
		any.least = wait->change_was_exit ? limits->after_sleep_exit
						  : limits->after_sleep_entry;
		any.after = change;
	}
	if (code == DX_DCS_SET_DISPLAY_ON && limits->sleep_exit_to_display_on > 0 &&
	    is_too_short(receiver, code,
			 (struct gap){ wait->sleep_exit, limits->sleep_exit_to_display_on, change,
				       DSIRX_ERROR, wait->change_certain }))
		return;
	if ((changes_sleep || (code == DX_DCS_SOFT_RESET && wait->change_was_exit)) &&
	    is_too_short(receiver, code,
			 (struct gap){ wait->sleep_change, limits->between_sleep_changes, change,
				       changes_sleep ? DSIRX_ERROR : DSIRX_WARNING,
				       wait->change_certain }))
		return;
	if (!is_too_short(receiver, code, any) && changes_sleep && code == DX_DCS_EXIT_SLEEP_MODE)
		is_too_short(receiver, code,
			     (struct gap){ wait->reset, limits->reset_to_sleep_exit, "the reset",
					   DSIRX_WARNING, true });
}

void
dx_waits_check(struct dsirx_receiver *receiver, int code)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	struct dx_wait *wait = &receiver->waits[receiver->vc];
	bool is_exit = code == DX_DCS_EXIT_SLEEP_MODE;
	/* Repeating either command does nothing, and starts no new wait. */
	bool changes_sleep = (is_exit || code == DX_DCS_ENTER_SLEEP_MODE) &&
			     (!dcs->sleep_known || dcs->awake != is_exit);

	if (receiver->t == DSIRX_NO_TIME)
		return;
	check_gaps(receiver, code, changes_sleep);
	/* One missing delay is one finding, however many commands follow. */
	wait->latest = DSIRX_NO_TIME;
	if (code == DX_DCS_SET_DISPLAY_ON)
		wait->sleep_exit = DSIRX_NO_TIME;
	if (code == DX_DCS_SOFT_RESET)
		*wait = (struct dx_wait){ .reset = receiver->t_end,
					  .sleep_change = DSIRX_NO_TIME,
					  .sleep_exit = DSIRX_NO_TIME,
					  .latest = receiver->t_end,
					  .latest_code = DX_DCS_SOFT_RESET,
					  .latest_certain = true };
	else if (changes_sleep)
		*wait = (struct dx_wait){ .reset = DSIRX_NO_TIME,
					  .sleep_change = receiver->t_end,
					  .sleep_exit = is_exit ? receiver->t_end : DSIRX_NO_TIME,
					  .latest = receiver->t_end,
					  .latest_code = (uint8_t)code,
					  .latest_certain = dcs->sleep_known,
					  .change_certain = dcs->sleep_known,
					  .change_was_exit = is_exit };
}
