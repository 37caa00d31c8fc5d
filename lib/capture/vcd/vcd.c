/*
 * The changes in a value change dump (IEEE 1364-2005, 18.2). scan() runs through times and values
 * in the stream's window, and stops at everything rare, which step() then deals with.
 */
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "capture/scan.h"
#include "capture/tally.h"
#include "capture/vcd/codes.h"
#include "capture/vcd/header.h"
#include "capture/vcd/reals.h"
#include "capture/vcd/watched.h"

struct vcd {
	struct dx_number tick;
	/* Whole ticks below plain_ticks convert without overflow: (ticks x factor) ps or fs. */
	uint64_t plain_ticks, factor;
	bool factor_in_fs;

	uint64_t line;
	size_t longest_code;
	bool timed, in_comment, finished;
	struct dx_gatherer gatherer;
	uint32_t *index;
	struct dx_vcd_reals *reals; /* NULL unless they are watched. */

	struct dx_vcd_watched watched;
};

struct output {
	struct dx_sample *next, *end;
};

static inline void
advance(struct dx_gatherer *gatherer, dsirx_time t, struct output *out)
{
	if (t > gatherer->open.t) {
		out->next += dx_gatherer_close(gatherer, out->next);
		gatherer->open.t = t;
	}
}

/* The three scanners return the end of what they have used, or NULL to leave it to step(). */
static inline const uint8_t *
scan_time(const struct vcd *vcd, const uint8_t *at, const uint8_t *limit,
	  struct dx_gatherer *gatherer, struct output *out)
{
	uint64_t ticks;
	const uint8_t *end = dx_scan_digits(at + 1, &ticks);
	uint64_t t = ticks * vcd->factor;

	if (end == limit || *end > ' ' || end == at + 1 || end > at + 1 + DX_MAX_DIGITS ||
	    ticks >= vcd->plain_ticks || !vcd->timed)
		return NULL;
	if (vcd->factor_in_fs)
		t = (t + 500) / 1000;
	if ((dsirx_time)t < gatherer->open.t)
		return NULL;
	advance(gatherer, (dsirx_time)t, out);
	return end;
}

static inline const uint8_t *
scan_scalar(const struct vcd *vcd, const uint8_t *at, const uint8_t *limit, struct dx_sample *open)
{
	struct dx_span code = { at + 1, at + 2 };
	const struct dx_vcd_signal *signal;

	if (*code.at <= ' ')
		return NULL;
	if (*code.end > ' ')
		code.end = dx_scan_word(code.end);
	if (code.end == limit)
		return NULL;
	signal = dx_vcd_find_signal(&vcd->watched, code);
	dx_vcd_set_levels(open, signal, signal->as_scalar[dx_vcd_kinds[*at] - DX_VCD_0]);
	return code.end;
}

static inline const uint8_t *
scan_vector(const struct vcd *vcd, const uint8_t *at, const uint8_t *limit, struct dx_sample *open)
{
	struct dx_span digits = { at + 1, dx_scan_word(at + 1) };
	struct dx_span code = { digits.end + 1, NULL };
	const struct dx_vcd_signal *signal;
	struct dx_vcd_levels levels;

	if (*digits.end != ' ' || *code.at <= ' ')
		return NULL;
	code.end = dx_scan_word(code.at);
	if (code.end == limit)
		return NULL;
	signal = dx_vcd_find_signal(&vcd->watched, code);
	if (signal->taps == 0 || dx_vcd_kinds[*at] != DX_VCD_VECTOR)
		return code.end;
	if (!dx_vcd_vector_levels(signal, digits, &levels))
		return NULL;
	dx_vcd_set_levels(open, signal, levels);
	return code.end;
}

/* Works on copies, which the compiler can keep in registers while samples are stored. */
static void
scan(struct vcd *vcd, struct dx_stream *stream, struct output *output)
{
	const uint8_t *at = stream->at;
	const uint8_t *limit = stream->end;
	struct dx_gatherer gatherer = vcd->gatherer;
	struct output out = *output;
	uint64_t line = vcd->line;

	while (out.next < out.end) {
		enum dx_vcd_kind kind = dx_vcd_kinds[*at];
		const uint8_t *end;

		if (kind >= DX_VCD_0)
			end = scan_scalar(vcd, at, limit, &gatherer.open);
		else if (kind == DX_VCD_TIME)
			end = scan_time(vcd, at, limit, &gatherer, &out);
		else if (kind != DX_VCD_INVALID)
			end = scan_vector(vcd, at, limit, &gatherer.open);
		else
			end = *at <= ' ' && at < limit ? at : NULL;
		if (!end)
			break;
		line += *end == '\n';
		at = end + 1;
	}
	stream->at = at;
	vcd->gatherer = gatherer;
	vcd->line = line;
	*output = out;
}

/* A time, a keyword, or a value with its code. */
struct item {
	struct dx_span word, code;
	const uint8_t *end;
	uint64_t line_ends; /* Between the value and the code. */
};

static struct item
find_item(const struct vcd *vcd, const struct dx_stream *stream)
{
	struct item item = { .word = { stream->at, dx_scan_word(stream->at) } };
	enum dx_vcd_kind kind = dx_vcd_kinds[*stream->at];

	item.code = (struct dx_span){ item.word.end, item.word.end };
	if (vcd->in_comment || kind == DX_VCD_INVALID || kind == DX_VCD_TIME) {
		item.end = item.word.end;
		return item;
	}
	if (kind >= DX_VCD_0)
		item.code.at = item.word.end = item.word.at + 1;
	for (; item.code.at < stream->end && *item.code.at <= ' '; item.code.at++)
		item.line_ends += *item.code.at == '\n';
	item.end = item.code.end = dx_scan_word(item.code.at);
	return item;
}

/* Returns false if the file has no more, or with the error set. */
static bool
next_item(struct dx_reader *reader, struct item *item)
{
	struct vcd *vcd = reader->state;
	struct dx_stream *stream = reader->stream;

	for (;;) {
		for (; stream->at < stream->end && *stream->at <= ' '; stream->at++)
			vcd->line += *stream->at == '\n';
		*item = find_item(vcd, stream);
		if (item->end < stream->end || stream->ended)
			return stream->at < stream->end;
		if (dx_stream_size(stream) >= DX_STREAM_WINDOW)
			return dx_fail(
				reader->error, vcd->line,
				"a value is longer than %zu MiB; leave memories out of the dump",
				DX_STREAM_WINDOW >> 20);
		dx_stream_grow(stream);
	}
}

static bool
fail_item(struct dx_reader *reader, const struct item *item, const char *problem)
{
	const struct vcd *vcd = reader->state;

	return dx_fail(reader->error, vcd->line, "\"%s\" %s",
		       dx_excerpt((struct dx_span){ item->word.at, item->end }).chars, problem);
}

static bool
has_values(const struct vcd *vcd)
{
	const struct dx_sample *open = &vcd->gatherer.open;

	return vcd->reals ? vcd->reals->has_value
			  : (open->one & open->other) != vcd->watched.all_taps;
}

static bool
on_time(struct dx_reader *reader, const struct item *item, struct output *out)
{
	struct vcd *vcd = reader->state;
	struct dx_sample *open = &vcd->gatherer.open;
	struct dx_number ticks;
	dsirx_time t;

	if (!dx_number_parse((struct dx_span){ item->word.at + 1, item->word.end }, &ticks))
		return fail_item(reader, item,
				 "is not a time; the file is damaged, so dump it again");
	if (!dx_number_to_time(dx_number_product(ticks, vcd->tick), 0, &t))
		return fail_item(reader, item, "is later than 26 days; check the $timescale");
	/* The capture begins at its first time, unless values came before that. */
	if (!vcd->timed && (t < 0 || !has_values(vcd)))
		open->t = t;
	vcd->timed = true;
	if (t < open->t)
		return fail_item(reader, item,
				 "is earlier than the time before it; if the file holds two runs, "
				 "split it here");
	advance(&vcd->gatherer, t, out);
	return true;
}

/* A bus may be of any width, so a hash stands for its value. Zeros in front leave that as it is. */
static void
tally_digits(struct dx_tally *tally, struct dx_span digits)
{
	uint64_t hash = 0;

	for (digits.at += dx_vcd_kinds[*digits.at] == DX_VCD_VECTOR; digits.at < digits.end;
	     digits.at++) {
		enum dx_vcd_kind kind = dx_vcd_kinds[*digits.at];

		if (kind != DX_VCD_0 && kind != DX_VCD_1)
			return;
		hash = (hash ^ hash >> 29) * UINT64_C(0x9E3779B97F4A7C15) + (kind == DX_VCD_1);
	}
	dx_tally_level(tally, hash);
}

/* For the census and the real variables, which scan() knows nothing of. */
static void
observe_value(struct dx_reader *reader, const struct item *item)
{
	const struct vcd *vcd = reader->state;
	size_t signal = dx_vcd_find(reader, vcd->index, item->code);
	struct dx_tally *tally;
	float volts;

	if (signal == SIZE_MAX)
		return;
	tally = reader->census ? &reader->census->tallies[signal] : NULL;
	if (reader->channels[signal].kind == DX_LOGIC) {
		if (tally)
			tally_digits(tally, item->word);
	} else if (dx_vcd_parse_real(item->word, &volts)) {
		if (tally)
			dx_tally_volts(tally, volts);
		if (vcd->reals)
			dx_vcd_reals_set(vcd->reals, signal, volts);
	}
}

/* Returns false, with nothing changed, if a tapped digit is no level. */
static bool
apply_value(struct dx_reader *reader, const struct item *item)
{
	struct vcd *vcd = reader->state;
	const struct dx_vcd_signal *signal = dx_vcd_find_signal(&vcd->watched, item->code);
	struct dx_span digits = item->word;
	struct dx_vcd_levels levels;

	if (reader->census || vcd->reals)
		observe_value(reader, item);
	if (dx_vcd_kinds[*digits.at] == DX_VCD_OTHER_VALUE)
		return true;
	if (dx_vcd_kinds[*digits.at] == DX_VCD_VECTOR)
		digits.at++;
	if (!dx_vcd_vector_levels(signal, digits, &levels))
		return false;
	dx_vcd_set_levels(&vcd->gatherer.open, signal, levels);
	return true;
}

/* The $dump keywords only wrap ordinary changes. Any other is skipped as a comment is. */
static void
on_keyword(struct vcd *vcd, struct dx_span keyword)
{
	if (dx_span_is(keyword, "$dumpoff"))
		vcd->gatherer.open.one = vcd->gatherer.open.other = vcd->watched.all_taps;
	else if (!dx_span_begins(keyword, "$dump") && !dx_span_is(keyword, "$end"))
		vcd->in_comment = true;
}

/*
 * Writers end every line, so an item that touches the end of the file may have lost its tail. It is
 * used only if it cannot be the beginning of another.
 */
static void
on_last_item(struct dx_reader *reader, const struct item *item)
{
	struct vcd *vcd = reader->state;

	if (dx_span_is(item->word, "$end"))
		return;
	dx_reader_cut(reader, vcd->line, "a line");
	if (dx_span_size(item->code) >= vcd->longest_code)
		apply_value(reader, item);
}

/* Deal with one item of any kind. Returns false if it was the last, or with the error set. */
static bool
step(struct dx_reader *reader, struct output *out)
{
	struct vcd *vcd = reader->state;
	struct item item;
	bool ok = true;

	if (!next_item(reader, &item)) {
		if (vcd->in_comment)
			dx_reader_cut(reader, vcd->line, "a comment");
		return false;
	}
	if (item.end == reader->stream->end) {
		on_last_item(reader, &item);
		return false;
	}
	if (vcd->in_comment)
		vcd->in_comment = !dx_span_is(item.word, "$end");
	else if (*item.word.at == '$')
		on_keyword(vcd, item.word);
	else if (dx_vcd_kinds[*item.word.at] == DX_VCD_TIME)
		ok = on_time(reader, &item, out);
	else if (dx_vcd_kinds[*item.word.at] != DX_VCD_INVALID)
		ok = apply_value(reader, &item) ||
		     fail_item(reader, &item,
			       "is not a binary value; the file is damaged, so dump it again");
	else
		ok = fail_item(reader, &item,
			       "is neither a time nor a value; keep other output out of the dump");
	reader->stream->at = item.end;
	vcd->line += item.line_ends;
	return ok;
}

static size_t
read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct vcd *vcd = reader->state;
	struct output out = { samples, samples + room };

	while (!vcd->finished && out.next < out.end) {
		if (!vcd->in_comment && !reader->census)
			scan(vcd, reader->stream, &out);
		if (out.next < out.end && !step(reader, &out)) {
			out.next += dx_gatherer_close(&vcd->gatherer, out.next);
			vcd->finished = true;
		}
	}
	reader->now = vcd->gatherer.open.t;
	return (size_t)(out.next - samples);
}

static bool
read_block(struct dx_reader *reader, struct dx_block *block)
{
	struct vcd *vcd = reader->state;

	while (!vcd->finished && vcd->reals->count < DX_BLOCK_SIZE) {
		dsirx_time t = vcd->gatherer.open.t;
		bool had_begun = vcd->timed || has_values(vcd);
		struct dx_sample unused;

		vcd->finished = !step(reader, &(struct output){ &unused, &unused + 1 });
		if (vcd->finished || (had_begun && vcd->gatherer.open.t > t))
			dx_vcd_reals_close(vcd->reals, t);
	}
	reader->now = vcd->gatherer.open.t;
	return dx_vcd_reals_take(vcd->reals, block);
}

static bool
watch_analog(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct vcd *vcd = reader->state;

	vcd->reals = dx_vcd_reals_new(reader, taps, count);
	return vcd->reals != NULL;
}

static bool
watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct vcd *vcd = reader->state;

	dx_vcd_watch(&vcd->watched, reader->channels, taps, count);
	vcd->gatherer.open.one = vcd->gatherer.open.other = vcd->watched.all_taps;
	return true;
}

static void
set_tick(struct vcd *vcd, struct dx_number tick)
{
	dsirx_time fs;

	vcd->tick = tick;
	if (tick.exponent < -3 || !dx_number_to_time(tick, 3, &fs))
		return;
	vcd->factor_in_fs = fs % 1000 != 0;
	vcd->factor = (uint64_t)(vcd->factor_in_fs ? fs : fs / 1000);
	vcd->plain_ticks = (uint64_t)DSIRX_TIME_LIMIT / vcd->factor;
}

static bool
open_vcd(struct dx_reader *reader)
{
	struct vcd *vcd = dx_allocate(sizeof(*vcd), reader->error);
	struct dx_vcd_header header;

	reader->state = vcd;
	if (!vcd || !dx_vcd_read_header(reader, &header))
		return false;
	vcd->line = header.line;
	vcd->index = dx_vcd_index(reader);
	set_tick(vcd, header.tick);
	for (size_t i = 0; i < reader->channel_count; i++) {
		size_t size = strlen(dx_channel_key(&reader->channels[i]));

		vcd->longest_code = DX_MAX(vcd->longest_code, size);
	}
	return vcd->index != NULL;
}

static void
close_vcd(struct dx_reader *reader)
{
	struct vcd *vcd = reader->state;

	if (vcd) {
		free(vcd->index);
		free(vcd->reals);
	}
	free(vcd);
}

const struct dx_format dx_vcd_format = {
	.name = "vcd",
	.title = "VCD",
	.is_text = true,
	.recognise = dx_vcd_recognise,
	.open = open_vcd,
	.close = close_vcd,
	.watch = watch,
	.read_samples = read_samples,
	.watch_analog = watch_analog,
	.read_block = read_block,
};
