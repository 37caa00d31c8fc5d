
-- A Wireshark dissector for the traces of dsirx, whose layout is in docs/traces.md.
-- The build puts the table `names` above this line.

local VERSION = 1
local HEADER_SIZE = 24
local PACKET_RECORD = 2
local PACKET_ITEM, FIRST_EVENT_ITEM = 4, 16

local kinds = {
	"capture", "packet", "transmission", "trigger", "turnaround", "ULPS", "clock", "finding",
	"overflow", "last", "side bus",
}
local directions = { [0] = "host", "panel" }
local modes = { [0] = "LP", "HS" }
local framings = { [0] = "whole", "truncated", "cut", "unframed", "some lanes" }
local eccs = { [0] = "ok", "corrected", "bad" }
local crcs = { [0] = "none", "ok", "bad" }
local contents = { [0] = "bytes", "hidden", "calibration", "lost" }
local severities = { [0] = "note", "warning", "error" }

local dsi = Proto("mipi_dsi", "MIPI DSI (dsirx trace)")
local f = {
	version = ProtoField.uint8("mipi_dsi.version", "Format version"),
	kind = ProtoField.string("mipi_dsi.kind", "Record"),
	dir = ProtoField.string("mipi_dsi.dir", "From"),
	mode = ProtoField.string("mipi_dsi.mode", "Mode"),
	time = ProtoField.int64("mipi_dsi.time_ps", "Time (ps)"),
	line = ProtoField.uint32("mipi_dsi.line", "Line of the source"),
	text = ProtoField.string("mipi_dsi.text", "Text"),
	bytes = ProtoField.bytes("mipi_dsi.bytes", "Packet as received"),
	rest = ProtoField.bytes("mipi_dsi.rest", "Trail or other bytes"),
	vc = ProtoField.uint8("mipi_dsi.vc", "Virtual channel"),
	dt = ProtoField.uint8("mipi_dsi.dt", "Data type", base.HEX),
	name = ProtoField.string("mipi_dsi.name", "Type name"),
	wc = ProtoField.uint16("mipi_dsi.wc", "Word count"),
	framing = ProtoField.string("mipi_dsi.framing", "Framing"),
	ecc = ProtoField.string("mipi_dsi.ecc", "ECC"),
	crc = ProtoField.string("mipi_dsi.crc", "Checksum"),
	payload = ProtoField.bytes("mipi_dsi.payload", "Payload"),
	command = ProtoField.uint8("mipi_dsi.command", "Command", base.HEX),
	dcs = ProtoField.string("mipi_dsi.dcs", "DCS name"),
	error = ProtoField.string("mipi_dsi.error", "Reported error"),
	trigger = ProtoField.string("mipi_dsi.trigger", "Trigger"),
	on = ProtoField.bool("mipi_dsi.on", "On"),
	lane = ProtoField.string("mipi_dsi.lane", "Lane"),
	content = ProtoField.string("mipi_dsi.content", "Content"),
	lanes = ProtoField.uint8("mipi_dsi.lanes", "Data lanes"),
	rate = ProtoField.double("mipi_dsi.mbps", "Bit rate of a lane (Mb/s)"),
	duration = ProtoField.double("mipi_dsi.duration_ns", "Duration (ns)"),
	measurement = ProtoField.string("mipi_dsi.measurement", "Measurement"),
	value = ProtoField.double("mipi_dsi.value", "Value"),
	min = ProtoField.double("mipi_dsi.min", "Minimum"),
	max = ProtoField.double("mipi_dsi.max", "Maximum"),
	unit = ProtoField.string("mipi_dsi.unit", "Unit"),
	rule = ProtoField.string("mipi_dsi.rule", "Rule"),
	severity = ProtoField.string("mipi_dsi.severity", "Severity"),
	cause = ProtoField.string("mipi_dsi.cause", "Cause"),
}
dsi.fields = f

local function new_expert(name, text, group, severity)
	return ProtoExpert.new("mipi_dsi.expert." .. name, text, expert.group[group], expert.severity[severity])
end

local experts = {
	note = new_expert("note", "Note", "PROTOCOL", "NOTE"),
	warning = new_expert("warning", "Warning", "PROTOCOL", "WARN"),
	error = new_expert("error", "Error", "PROTOCOL", "ERROR"),
	unreadable = new_expert("unreadable", "Unreadable record", "UNDECODED", "ERROR"),
}
dsi.experts = experts

-- Reads the values of an item. Past their end, numbers are 0 and text is empty.
local Values = {}
Values.__index = Values

local function values_of(text)
	return setmetatable({ text = text, at = 1 }, Values)
end

function Values:number()
	local number, weight = 0, 1.0
	while self.at <= #self.text do
		local byte = self.text:byte(self.at)
		self.at = self.at + 1
		number = number + byte % 128 * weight
		weight = weight * 128
		if byte < 128 then break end
	end
	return math.floor(number)
end

-- nil if it is absent.
function Values:signed()
	local number = self:number()
	if number == 0 then return nil end
	return number % 2 == 1 and (number - 1) / 2 or -number / 2
end

function Values:string()
	local size = math.min(self:number(), #self.text)
	self.at = self.at + size
	return self.text:sub(self.at - size, self.at - 1)
end

function Values:word(words)
	return words[self:number()] or "unknown"
end

local function add_known(tree, field, range, value)
	if value and value ~= "" then tree:add(field, range, value) end
end

local function thousandths(value)
	return value and value / 1000
end

local function hex(text)
	local shown = text:sub(1, 16):gsub(".", function(c) return ("%02X "):format(c:byte()) end)
	return #text > 16 and shown .. "..." or shown:sub(1, -2)
end

-- Returns the payload in words.
local function add_payload(tree, range, payload, record, dt, word)
	local set = record.dir == "host" and names.command_sets[dt]
	if record.dir == "panel" and dt == names.error_report then
		local errors = {}
		for bit = 0, 15 do
			if math.floor(word / 2 ^ bit) % 2 == 1 then
				errors[#errors + 1] = names.error_bits[bit]
				tree:add(f.error, range, names.error_bits[bit])
			end
		end
		return table.concat(errors, ", ")
	end
	if not set then return hex(payload) end
	local name = set == "dcs" and names.dcs[payload:byte()]
	tree:add(f.command, range:range(0, 1), payload:byte())
	add_known(tree, f.dcs, range:range(0, 1), name)
	return name and name .. (#payload > 1 and " " or "") .. hex(payload:sub(2)) or hex(payload)
end

local function add_packet(record, values)
	local size = math.min(values:number(), record.bytes:len())
	local framing, ecc, crc = values:word(framings), values:word(eccs), values:word(crcs)
	local vc, dt, word = values:number(), values:number(), values:number()
	local range = record.bytes:range(0, size)
	local tree = record.tree:add(f.bytes, range)
	local shape = ecc ~= "bad" and size >= 4 and names[record.dir .. "_shapes"][dt]

	record.packet_size = size
	record.info = shape and names[record.dir .. "_types"][dt] or "unreadable packet"
	tree:add(f.framing, range, framing)
	tree:add(f.ecc, range:range(math.min(3, size - 1), 1), ecc)
	if shape then
		tree:add(f.vc, range:range(0, 1), vc)
		tree:add(f.dt, range:range(0, 1), dt)
		tree:add(f.name, range:range(0, 1), record.info)
		local is_long = shape == "long"
		local count = is_long and math.min(word, size - 4) or tonumber(shape)
		if is_long then tree:add(f.wc, range:range(1, 2), word) end
		if count > 0 then
			local at = range:range(is_long and 4 or 1, count)
			-- A short packet's bytes come from the corrected header.
			local payload = is_long and at:raw(0, math.min(count, 18))
				or string.char(word % 256, math.floor(word / 256) % 256):sub(1, count)
			tree:add(f.payload, at)
			record.info = record.info .. ": " .. add_payload(tree, at, payload, record, dt, word)
		end
		if crc ~= "none" then tree:add(f.crc, range:range(size - 2, 2), crc) end
	end
	local is_fragment = framing == "cut" or framing == "some lanes"
	local damage = not is_fragment and ecc ~= "ok" and "ECC " .. ecc
		or crc == "bad" and "checksum bad" or framing ~= "whole" and framing
	if damage then
		record.info = record.info .. " [" .. damage .. "]"
		tree:add_proto_expert_info(is_fragment and experts.note or experts.error, damage)
	end
end

-- By tag. Each adds an item to the tree, and may return words for the packet list.
local items = {}

items[1] = function(tree, range, values)
	values:string()
	for _ = 1, 3 do values:number() end
	local description = values:string()
	for line in description:gmatch("[^\n]+") do tree:add(f.text, range, line) end
	return description:match("[^\n]+")
end

items[2] = function(tree, range, values)
	tree:add(f.text, range, values:string())
end

items[3] = function(tree, range, values)
	tree:add(f.line, range, values:number())
end

items[5] = function(tree, range, values)
	values:number()
	local cut = values:string()
	add_known(tree, f.text, range, cut)
	return cut == "" and "end of the capture" or cut
end

items[18] = function(tree, range, values, event)
	local start, content = values:signed(), values:word(contents)
	local is_cut, lanes = values:number() % 2 == 1, values:number()
	values:number()
	local ui_fs = values:number()
	tree = tree:add(range, "End of the transmission" .. (is_cut and ", cut by the capture" or ""))
	tree:add(f.content, range, content)
	add_known(tree, f.duration, range, start and event.t and (event.t - start) / 1000)
	add_known(tree, f.lanes, range, lanes > 0 and lanes)
	add_known(tree, f.rate, range, ui_fs > 0 and 1e9 / ui_fs)
	return content == "bytes" and "end of the transmission" or "burst, " .. content
end

items[19] = function(tree, range, values)
	local name = values:word(names.triggers)
	tree:add(f.trigger, range, name)
	return "trigger " .. name
end

items[20] = function()
	return "bus turnaround"
end

local function switch(on, off)
	return function(tree, range, values, event)
		local is_on = values:number() == 1
		tree:add(f.on, range, is_on)
		add_known(tree, f.lane, range, event.lane)
		return (is_on and on or off):format(event.lane or "unknown")
	end
end

items[21] = switch("lane %s enters ULPS", "lane %s leaves ULPS")
items[22] = switch("HS clock starts", "HS clock stops")

items[23] = function(tree, range, values, event)
	local name, unit, value = values:string(), values:string(), thousandths(values:signed())
	tree = tree:add(f.measurement, range, name)
	tree:append_text((" %g %s, lane %s"):format(value or 0, unit, event.lane or "unknown"))
	add_known(tree, f.value, range, value)
	add_known(tree, f.unit, range, unit)
	add_known(tree, f.lane, range, event.lane)
end

items[24] = function(tree, range, values, event)
	local rule, severity = values:string(), values:word(severities)
	tree = tree:add(f.rule, range, rule)
	tree:add(f.severity, range, severity)
	add_known(tree, f.lane, range, event.lane)
	add_known(tree, f.cause, range, values:string())
	add_known(tree, f.unit, range, values:string())
	for _, field in ipairs({ f.value, f.min, f.max }) do
		add_known(tree, field, range, thousandths(values:signed()))
	end
	local message = values:string()
	tree:add(f.text, range, message)
	tree:add_proto_expert_info(experts[severity] or experts.error, message)
	return ("%s %s: %s"):format(severity, rule, message)
end

items[25] = function(tree, range, values)
	local flags, code, bytes = values:number(), values:number(), values:string()
	local words = ("%s %s %02X: %s"):format(flags % 2 == 1 and "I2C" or "SPI",
		math.floor(flags / 2) % 2 == 1 and "read" or "write", code, hex(bytes))
	tree:add(f.text, range, words)
	return words
end

items[27] = function()
	return "reset pin released"
end

local function take_event(values)
	local lane = math.floor(values:number() / 4)
	return { lane = lane == 1 and "clock" or lane > 1 and tostring(lane - 2), t = values:signed() }
end

-- A record's subject is its packet, or else its last item.
local function add_items(record, range)
	local list = values_of(range:raw())
	while list.at <= #list.text do
		local from = list.at
		local tag = list:number()
		local values = values_of(list:string())
		local at = range:range(from - 1, math.min(list.at, #list.text + 1) - from)
		if tag == PACKET_ITEM and record.bytes then
			add_packet(record, values)
		elseif items[tag] then
			local event = tag >= FIRST_EVENT_ITEM and take_event(values)
			local words = items[tag](record.tree, at, values, event)
			if record.kind ~= PACKET_RECORD then record.info = words or record.info end
		end
	end
end

-- Returns words for the packet list.
local function add_record(tvb, pinfo, tree)
	local version, header_size = tvb(4, 1):uint(), tvb(5, 1):uint()
	tree:add(f.version, tvb(4, 1))
	if version > VERSION then
		local words = ("version %d of the format needs a newer dissector"):format(version)
		tree:add_proto_expert_info(experts.unreadable, words)
		return words
	end
	local flags, count = tvb(7, 1):uint(), tvb(12, 4):le_uint()
	local record = { tree = tree, kind = tvb(6, 1):uint(), dir = directions[flags % 2], packet_size = 0 }
	local mode = modes[math.floor(flags / 2) % 2]
	record.info = kinds[record.kind] or "unknown record"
	tree:add(f.kind, tvb(6, 1), record.info)
	if not kinds[record.kind] then return record.info end
	tree:add(f.dir, tvb(7, 1), record.dir)
	tree:add(f.mode, tvb(7, 1), mode)
	if tvb(16, 8):le_int64() ~= Int64.min() then tree:add_le(f.time, tvb(16, 8)) end
	pinfo.cols.src = record.dir
	pinfo.cols.dst = directions[1 - flags % 2]
	record.bytes = count > 0 and tvb(header_size, count)
	if header_size + count < tvb:len() then add_items(record, tvb(header_size + count)) end
	if count > record.packet_size then tree:add(f.rest, record.bytes:range(record.packet_size)) end
	return record.kind == PACKET_RECORD and mode .. " " .. record.info or record.info
end

-- Other people's files use this link type too.
local link_types = DissectorTable.get("wtap_encap")
local user0 = (wtap_encaps or wtap).USER0
local others = link_types:get_dissector(user0)

function dsi.dissector(tvb, pinfo, root)
	if tvb:len() < HEADER_SIZE or tvb:raw(0, 4) ~= "DSIx" then
		return others and others:call(tvb, pinfo, root) or 0
	end
	pinfo.cols.protocol = "DSI"
	pinfo.cols.info = add_record(tvb, pinfo, root:add(dsi, tvb()))
	return tvb:len()
end

link_types:add(user0, dsi)
