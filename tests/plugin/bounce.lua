-- ardour7-lua bounce.lua FOLDER RATE NAME [PARAMETER=VALUE...]
-- Opens the project in FOLDER, or makes one with Sinewright on a stereo track. Sets the parameters, to values
-- from 0 to 1, bounces two seconds as NAME, and saves the project.
local folder, rate, name = arg[1], tonumber(arg[2]), arg[3]
AudioEngine:set_backend("None (Dummy)", "", "")

local session, track
if io.open(folder .. "/project.ardour") then
  session = assert(load_session(folder, "project"))
  track = session:route_by_name("tone"):to_track()
else
  session = assert(create_session(folder, "project", rate))
  track = session:new_audio_track(2, 2, nil, 1, "tone", ARDOUR.PresentationInfo.max_order,
                                  ARDOUR.TrackMode.Normal, false):front()
  local made = ARDOUR.LuaAPI.new_plugin(session, "Sinewright", ARDOUR.PluginType.VST3, "")
  assert(not made:isnil() and track:add_processor_by_index(made, 0, nil, true) == 0)
end
local insert = track:nth_plugin(0)
local plugin = insert:to_insert():plugin(0)

local function set(label, value)
  for index = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_label(index) == label then
      local _, described = plugin:get_parameter_descriptor(index, ARDOUR.ParameterDescriptor())
      local range = described[2] -- Ardour counts the steps of a stepped parameter.
      local scaled = range.lower + value * (range.upper - range.lower)
      if range.integer_step then scaled = math.floor(scaled + 0.5) end
      return assert(ARDOUR.LuaAPI.set_processor_param(insert, index, scaled))
    end
  end
  error("there is no parameter " .. label)
end

for at = 4, #arg do
  local label, value = arg[at]:match("(.*)=(.*)")
  set(label, tonumber(value))
end
assert(not track:bounce_range(0, 2 * rate, ARDOUR.InterThreadInfo(), insert, true, name):isnil())
session:save_state("")
close_session()
