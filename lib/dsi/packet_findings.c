#include "dsi/packet_findings.h"

#include "base/report.h"
#include "dsi/types.h"

static struct dsirx_event
finding_on(const struct dsirx_event *packet, const struct dsirx_rule *rule,
	   const struct dsirx_cause *cause)
{
	struct dsirx_event finding = dx_finding_of(rule, packet->t, DSIRX_NO_LANE);

	finding.dir = packet->dir;
	finding.mode = packet->mode;
	finding.finding.cause = cause;
	return finding;
}

static void
add_loss(struct dx_text *text, const struct dx_packet_facts *facts)
{
	if (facts->length > DSIRX_HEADER_SIZE) {
		uint64_t lost = facts->length - DSIRX_HEADER_SIZE;

		dx_text_add(text, ", so the %s byte%s after it cannot be read",
			    dx_grouped(lost).chars, dx_plural(lost));
	}
}

static void
report_header(const struct dsirx_sink *sink, const struct dsirx_event *event,
	      const struct dx_packet_facts *facts, const struct dsirx_rule *rule)
{
	const struct dsirx_packet *packet = &event->packet;
	char message[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(message, sizeof(message));

	dx_text_add(&text, "header ");
	dx_text_hex(&text, packet->bytes, DX_MIN(packet->size, DSIRX_HEADER_SIZE), SIZE_MAX);
	if (rule == DX_RULE(DX_DSI_ECC_CORRECTED)) {
		dx_text_add(&text, " has one wrong bit; a receiver corrects it to ");
		dx_text_hex(&text, facts->header, DSIRX_HEADER_SIZE, SIZE_MAX);
	} else if (rule == DX_RULE(DX_DSI_ECC)) {
		dx_text_add(&text, " has more than one wrong bit");
		add_loss(&text, facts);
	} else {
		dx_text_add(&text, " has data type %02X, which %s", packet->dt,
			    event->dir == DSIRX_HOST && dx_type_find(DSIRX_PANEL, packet->dt)
				    ? "only a panel may send"
				    : "is reserved");
		add_loss(&text, facts);
	}
	if (facts->diagnosis->evidence[0] != '\0')
		dx_text_add(&text, "; %s", facts->diagnosis->evidence);
	dx_report(sink, finding_on(event, rule, facts->diagnosis->cause), "%s", message);
}

static void
report_truncation(const struct dsirx_sink *sink, const struct dsirx_event *event,
		  const struct dx_packet_facts *facts)
{
	struct dsirx_event finding =
		finding_on(event, DX_RULE(DX_DSI_LENGTH), facts->diagnosis->cause);
	const struct dsirx_packet *packet = &event->packet;
	uint64_t whole = DSIRX_HEADER_SIZE;

	if (packet->is_long)
		whole += (uint64_t)packet->word + DSIRX_CHECKSUM_SIZE;
	finding.finding.unit = "bytes";
	finding.finding.measured = (int64_t)facts->length * 1000;
	finding.finding.min = (int64_t)whole * 1000;
	if (packet->is_long)
		dx_report(sink, finding,
			  "the transmission ends %s byte%s before the end of a packet with word "
			  "count %u",
			  dx_grouped(whole - facts->length).chars, dx_plural(whole - facts->length),
			  packet->word);
	else
		dx_report(sink, finding, "the transmission ends after %u of a header's 4 bytes",
			  (unsigned)facts->length);
}

static void
report_checksum(const struct dsirx_sink *sink, const struct dsirx_event *event,
		const struct dx_packet_facts *facts)
{
	const struct dsirx_cause *cause =
		dx_diagnose_checksum(&event->packet, facts->received_crc, facts->computed_crc);
	struct dsirx_event finding =
		finding_on(event, DX_RULE(DX_DSI_CRC), cause ? cause : facts->diagnosis->cause);

	if (event->dir == DSIRX_PANEL && facts->received_crc == 0) {
		finding.finding.severity = DSIRX_NOTE;
		finding.finding.cause = NULL;
		dx_report(sink, finding,
			  "the panel sends checksum 0000, as it may; the host must be set not to "
			  "check it");
	} else {
		dx_report(sink, finding, "the checksum is %04X, but the payload gives %04X",
			  facts->received_crc, facts->computed_crc);
	}
}

static void
report_panel_errors(const struct dsirx_sink *sink, const struct dsirx_event *event)
{
	char names[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(names, sizeof(names));

	dx_error_bits_describe(&text, event->packet.word);
	dx_report(sink, finding_on(event, DX_RULE(DX_DSI_ERROR_REPORT), NULL),
		  "the panel reports %04X: %s", event->packet.word, names);
}

static void
report_some_lanes(const struct dsirx_sink *sink, const struct dsirx_event *event, unsigned count)
{
	struct dsirx_event note = finding_on(event, DX_RULE(DX_CAPTURE_LANES), NULL);

	note.lane = 0;
	if (count == DX_SOME_MORE_LANES)
		dx_report(sink, note,
			  "the burst is no packets by itself, so the link seems to have more lanes "
			  "than were probed");
	else
		dx_report(sink, note,
			  "the burst ends with its share of an EoTp on %u lanes, so the link has "
			  "more than were probed",
			  count);
}

void
dx_report_mending(const struct dsirx_sink *sink, enum dsirx_dir dir, enum dsirx_mode mode,
		  dsirx_time t, const uint8_t header[DSIRX_HEADER_SIZE],
		  const struct dx_diagnosis *diagnosis)
{
	uint8_t checked[DSIRX_HEADER_SIZE] = { header[0], header[1], header[2], header[3] };
	enum dsirx_ecc_status ecc = dsirx_ecc_correct(checked);
	struct dsirx_event finding = finding_on(
		&(struct dsirx_event){ .dir = dir, .mode = mode, .t = t },
		ecc == DSIRX_ECC_CORRECTED ? DX_RULE(DX_DSI_ECC_CORRECTED) : DX_RULE(DX_DSI_ECC),
		diagnosis->cause);
	static const char *const verdicts[] = { "is followed by packets that fail",
						"passes for a single-bit error", "fails its ECC" };

	dx_report(sink, finding,
		  "header %02X %02X %02X %02X %s, but %s; the rest is judged as read that way",
		  header[0], header[1], header[2], header[3], verdicts[ecc], diagnosis->evidence);
}

void
dx_report_packet(const struct dsirx_sink *sink, const struct dsirx_event *event,
		 const struct dx_packet_facts *facts)
{
	const struct dsirx_packet *packet = &event->packet;

	if (packet->ecc == DSIRX_ECC_CORRECTED)
		report_header(sink, event, facts, DX_RULE(DX_DSI_ECC_CORRECTED));

	if (packet->framing == DSIRX_UNFRAMED)
		report_header(sink, event, facts,
			      packet->ecc == DSIRX_ECC_BAD ? DX_RULE(DX_DSI_ECC)
							   : DX_RULE(DX_DSI_DATA_TYPE));
	else if (packet->framing == DSIRX_SOME_LANES)
		report_some_lanes(sink, event, facts->true_lanes);
	else if (packet->framing == DSIRX_TRUNCATED)
		report_truncation(sink, event, facts);
	else if (packet->framing == DSIRX_CUT)
		dx_report(sink, finding_on(event, DX_RULE(DX_CAPTURE_CUT), NULL),
			  "the capture ends %s byte%s into a packet",
			  dx_grouped(facts->length).chars, dx_plural(facts->length));
	else if (packet->crc == DSIRX_CRC_BAD)
		report_checksum(sink, event, facts);
	else if (event->dir == DSIRX_PANEL && packet->dt == DSIRX_RX_ERROR_REPORT && packet->word)
		report_panel_errors(sink, event);
}
