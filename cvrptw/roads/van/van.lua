-- A van, over OSRM's car profile. That differs between versions of OSRM, so access is decided here.

local car = require('car')
local van = require('van_size')
local signs = require('van_signs')  -- by a way's id, plain tags in place of its conditional ones

local ACCESS_KEYS = { 'goods', 'motorcar', 'motor_vehicle', 'vehicle', 'access' }
local OPEN = { 'yes', 'motorcar', 'motor_vehicle', 'vehicle', 'permissive', 'designated', 'hov' }
local ONLY_TO_STOP = { 'delivery', 'destination', 'customers', 'private', 'permit', 'residents', 'unknown' }
local CLOSED = {
  'no', 'agricultural', 'forestry', 'emergency', 'emergency_vehicle', 'psv', 'taxi', 'share_taxi', 'minibus', 'bus',
  'foot', 'restricted', 'military', 'official',
}
local NARROW_METRES = 4

local function setup()
  local profile = car.setup()
  profile.vehicle_height = van.height
  profile.vehicle_width = van.width
  profile.vehicle_length = van.length
  profile.vehicle_weight = van.weight * 1000
  profile.access_tags_hierarchy = Sequence(ACCESS_KEYS)
  profile.restrictions = Sequence { 'goods', 'motorcar', 'motor_vehicle', 'vehicle' }
  profile.access_tag_whitelist = Set(OPEN)
  profile.restricted_access_tag_list = Set(ONLY_TO_STOP)
  profile.access_tag_blacklist = Set(CLOSED)
  for _, value in ipairs(ONLY_TO_STOP) do profile.access_tag_blacklist[value] = true end
  profile.excludable = Sequence { Set { 'ferry' } }
  -- Only the newer versions have these.
  profile.oncoming_turn_penalty = 0
  profile.priority_penalty = nil
  profile.speeds.highway.winter_road, profile.speeds.highway.ice_road = nil, nil
  profile.surface_speeds.laterite, profile.surface_speeds.ice, profile.surface_speeds.snow = nil, nil, nil
  return profile
end

-- Choose the most open word of a value such as "agricultural;delivery".
local function most_open(value)
  if not (value and value:find(';')) then return value end
  local words = {}
  for word in value:gmatch('[^;%s]+') do words[word] = true end
  for _, group in ipairs { OPEN, ONLY_TO_STOP, CLOSED } do
    for _, word in ipairs(group) do
      if words[word] then return word end
    end
  end
  return value
end

-- Stand in for a way, with some of its tags replaced. False hides one.
local function retagged(way, tags)
  local function get_value_by_key(_, key)
    if tags[key] == nil then return way:get_value_by_key(key) end
    return tags[key] or nil
  end
  return setmetatable({ get_value_by_key = get_value_by_key }, {
    __index = function(_, method) return function(_, ...) return way[method](way, ...) end end
  })
end

-- The versions weigh a road's width differently, but agree about a single lane.
local car_penalties = WayHandlers.penalties
function WayHandlers.penalties(profile, way, result, data)
  local width = Measure.get_max_width(way:get_value_by_key('width'))
  if width then way = retagged(way, { width = false, lanes = width < NARROW_METRES and '1' or nil }) end
  return car_penalties(profile, way, result, data)
end

local function process_way(profile, way, result, relations)
  local highway = way:get_value_by_key('highway')
  if not (highway or way:get_value_by_key('route')) then return end
  local tags = {}
  for key, value in pairs(signs[way:id()] or {}) do tags[key] = value end
  local access, access_key
  for _, key in ipairs(ACCESS_KEYS) do
    tags[key] = tags[key] or most_open(way:get_value_by_key(key))
    if tags[key] and not access then access, access_key = tags[key], key end
  end
  if highway and highway ~= 'steps' and highway ~= 'construction' and not profile.speeds.highway[highway] then
    if access == 'delivery' or (access == 'destination' and highway == 'pedestrian') then
      tags.highway = 'living_street'
    elseif highway == 'pedestrian' and access_key == 'access' then
      return  -- It is open to the public on foot.
    end
  end
  car.process_way(profile, next(tags) and retagged(way, tags) or way, result, relations)
end

local function process_node(profile, node, result, relations)
  local height = Measure.get_max_height(node:get_value_by_key('maxheight'))
  local width = Measure.get_max_width(node:get_value_by_key('maxwidth:physical') or node:get_value_by_key('maxwidth'))
  local access = most_open(find_access_tag(node, ACCESS_KEYS))
  local is_closed = profile.access_tag_blacklist[access] and not profile.restricted_access_tag_list[access]
  if is_closed or (height and height < van.height) or (width and width <= van.width) then
    obstacle_map:add(node, Obstacle.new(obstacle_type.barrier))
  else
    car.process_node(profile, node, result, relations)
  end
end

local function process_turn(profile, turn)
  car.process_turn(profile, turn)
  if turn.target_mode == mode.ferry and turn.source_mode ~= mode.ferry then
    turn.weight = constants.max_turn_weight
  end
end

return { setup = setup, process_way = process_way, process_node = process_node, process_turn = process_turn }
