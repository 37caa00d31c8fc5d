/* A PPI bus. The first bytes rename, resize or leave out its signals, and the rest change them. */
#include <stdio.h>

#include "support/waveform.h"

#define MOST_CHANGES 3000

static const struct {
	const char *name;
	unsigned width;
} signals[] = {
	{ "TxByteClkHS", 1 }, { "TxDataHS", 8 },      { "TxRequestHS", 1 }, { "TxReadyHS", 1 },
	{ "TxDataHS_1", 8 },  { "TxRequestHS_1", 1 }, { "TxClkEsc", 1 },    { "TxRequestEsc", 1 },
	{ "TxDataEsc", 8 },   { "TxValidEsc", 1 },    { "TxReadyEsc", 1 },  { "TxTriggerEsc", 4 },
	{ "TxUlpsEsc", 1 },   { "Direction", 1 },     { "RxDataEsc", 8 },   { "RxValidEsc", 1 },
};

static size_t
declare(char *text, size_t index, uint8_t how)
{
	static const char *const affixes[] = { "", "", "", "", "l2_", "dsi0_", "clk_", "d3" };
	unsigned width = signals[index].width * (how & 8 ? 1U + (how >> 4 & 3) : 1);
	size_t code = how >> 6 == 3 ? index / 2 : index;

	if (how == 0xFF)
		return 0;
	return (size_t)sprintf(text, "$var wire %u %c %s%s $end\n", width, (int)('A' + code),
			       affixes[how % 8], signals[index].name);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static char text[2048 + MOST_CHANGES * 40];
	size_t length = (size_t)sprintf(text, "$timescale 1ns $end\n");

	if (size < DX_COUNT(signals))
		return 0;
	for (size_t i = 0; i < DX_COUNT(signals); i++)
		length += declare(text + length, i, data[i]);
	length += (size_t)sprintf(text + length, "$enddefinitions $end\n");
	for (size_t i = DX_COUNT(signals); i + 1 < size && i < MOST_CHANGES; i += 2) {
		size_t index = data[i] % DX_COUNT(signals);

		length += (size_t)sprintf(text + length, "#%zu %zuA b", i, i / 2 % 2);
		for (unsigned bit = signals[index].width; bit-- > 0;)
			text[length++] = (data[i] >> 4 == 15 ? "xz" : "01")[data[i + 1] >> bit & 1];
		length += (size_t)sprintf(text + length, " %c\n", (int)('A' + index));
	}
	decode_waveform(text, length, &(struct dsirx_input_options){ 0 });
	return 0;
}
