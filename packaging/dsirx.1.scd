dsirx(1)

# NAME

dsirx - decode and check a MIPI DSI link from a capture, a simulation or a driver

# SYNOPSIS

*dsirx* _command_ [_option_]... [_file_]...

*dsirx* [_command_] *--help*

*dsirx --version*

# DESCRIPTION

*dsirx* is a MIPI DSI receiver in software. It reads what a host put on the wire,
behaves as the panel would, and says what is wrong and why.

A _file_ may be a simulator's VCD, a logic analyzer's session or export, an
oscilloscope's waveform, hex text, raw packets, a script, a trace, or a driver or
device tree with an init sequence. It may be gzipped, and *-* is standard input.
Several files are the channels of one capture. The format and the wiring are
detected and stated, so a file usually needs no options.

Results go to standard output, and progress and remarks to standard error. An
output file appears whole or not at all, and never in place of an input.

# COMMANDS

Each command's *--help* lists the options that it takes.

*decode* _file_...
	List the packets and link events, or write them as driver code.

*check* _file_...
	Judge the host against D-PHY, DSI, DCS and the panel.

*report* _file_... *-o* _out_.html
	Write the verdict, with waveforms and packets, as one page.

*diff* _a_ _b_
	Compare the commands, waits, video mode and link of two inputs.

*frames* _file_... *-o* _folder_
	Write the pictures that were sent, as frame-0000.png and so on.

*info* _file_...
	Say what a file holds: format, channels, duration and wiring.

*respond*
	Be the panel: read hex text on standard input, and print a reply for each BTA.

*encode* _file_ *-o* _out_
	Be a host. The ending of _out_ picks the format: .vcd, .csv, .hex, .bin or
	.memh, with .gz if wanted.

*convert* _file_... *-o* _out_.pcapng.gz
	Save a compressed trace, which every command and Wireshark can read.

*rules* [_rule_]
	List the rules, or explain one.

*panels* [_name_]
	List the panels, or print one as a panel file to start from.

# OPTIONS

## Reading

*--input* _format_
	The format, where the content does not tell it: vcd, csv, hex, raw, script, c,
	dts, mipi-dbi or mipi-dbi-bin.

*--map* _role_=_channel_,...
	The wiring. A role is a lane (d0 to d3, clk), then lp or hs if those are on
	separate pins, then p, n or oe: d0.p=CH1,d0.n=CH2.

*--lanes* _n_
	The receiver's number of data lanes. For *encode*, the number to send on.

*--threshold* _lp_[,_hs_]
	For analog channels, the LP threshold and the middle of the HS swing, in volts.

*--sequence* _n_|_name_
	Which init sequence of a source file. *info* lists them.

*--unlimited*
	Go on where a small file expands to more than a few seconds of work, as a
	compressed file or a long video in a script may.

## The panel

*-p*, *--panel* _name_|_file_
	The module whose limits and registers apply. The default, generic, takes
	everything that DSI allows.

*--from-reset*
	The panel was reset just before the capture. Otherwise its state is unknown
	until the traffic shows it.

*--size* _WxH_
	The window of memory writes that set none.

*--rgb565* be|le
	The byte order of 16-bit pixels in memory writes. The default is be.

*--vc* _n_,...
	Only these virtual channels.

## Judging

*--ignore* _rule_,...
	Leave out these rules, or groups such as video.

*--strict*
	Fail on warnings too.

*--expect-frame* _picture_
	Compare every frame with a PNG or PPM picture.

*--tolerance* _time_,_percent_
	How far the waits that *diff* compares may differ. The default is 2ms,10%.

## Output

*--format* _format_
	text, or json for one JSON object to a line. *check* also has junit, and *rules*
	markdown. *decode* also has hex, and the code formats linux, rockchip, qcom,
	esp-idf and script.

*-o*, *--output* _path_
	Where to write.

*-a*, *--all*
	Fold no repeats, and cut no payloads or lists.

*--errors*
	List only errors, warnings and damaged packets.

*--from* _time_, *--to* _time_
	List only this span. A time has its unit: ns, us, ms or s.

*--type* _type_,...
	List only these data types, in hex or by the first words of their names.

*--state*
	End with the panel's state and registers.

*--select* _first_.._last_/_step_
	Write only these frames, counted from 0.

*--as-panel*
	Write frames as the panel would show them: dark, flipped, inverted or BGR.

*--color* auto|always|never
	With auto, the default, only a terminal gets colour.

*-q*, *--quiet*
	No progress, and no remarks on what was detected.

## Sending

*--rate* _mbps_
	The HS bit rate of each lane. The default is the panel's, or 500.

*--clock* auto|continuous|gated
	Whether the clock lane stops between bursts.

*--fault* _fault_[@_packet_]
	Make a mistake at that packet, counted from 1, or at all. *dsirx encode --help*
	lists the faults.

# EXIT STATUS

*0*
	Done. *decode*, *frames* and *report* also give this for a broken link.

*1*
	*check* found an error, or *diff* a difference.

*2*
	The job could not be done: wrong usage, unreadable input, no link traffic or a
	failed write. One line on standard error says why.

# ENVIRONMENT

*NO_COLOR*, *TERM*
	If the first is set and not empty, or the second is dumb, *--color auto* gives no
	colour.

*TMPDIR*
	Where a piped or gzipped binary capture is copied while it is read.

The locale plays no part.

# EXAMPLES

Make a waveform with a wrong checksum, and learn what is wrong with it:

```
echo 'hs write B0 01 02 03' > init.txt
dsirx encode init.txt --fault crc=zero -o link.vcd
dsirx check link.vcd
```

Turn the commands in a capture into a Linux driver's init function:

```
dsirx decode --format linux link.vcd
```

Ask a JD9165 for its power mode:

```
printf '06 0A 00 3F\\nBTA\\n' | dsirx respond --panel jd9165
```

# SEE ALSO

The manual, which is installed in share/doc/dsirx, has the file formats, every rule,
the JSON records and the C library.
