/*
 * Under the prefix, which is each script's first argument:
 *   process:<id>    the URL of a living process. It is the lease on all of that process's matches
 *   processes       their ids, by how many more matches each would take
 *   match:<code>    its owner, the fence that a write must show, the number of the last write, and its state as JSON
 *   matches         their codes, by the second in which the state was last written
 *   journal:<code>  its records
 *   room:<name>     the codes of its matches, by age, and those that are full after the rest
 */

/** A process that has not renewed its lease for this long is taken for dead. */
export const LEASE_MS = 2000;
/** Keys last this long after their last write. It is well above the time that a process bears Redis's absence. */
const KEEP_MS = 300_000;
export const FULL_SCORE = 1e15;

/** id, URL, free → the URL and the free room of the four processes that have most. */
export const RENEW = `
local prefix, id = ARGV[1], ARGV[2]
local all = prefix .. 'processes'
redis.call('SET', prefix .. 'process:' .. id, ARGV[3], 'PX', ${LEASE_MS})
redis.call('ZADD', all, ARGV[4], id)
redis.call('PEXPIRE', all, ${KEEP_MS})
local best, others = redis.call('ZREVRANGE', all, 0, 3, 'WITHSCORES'), {}
for i = 1, #best, 2 do
  local url = redis.call('GET', prefix .. 'process:' .. best[i])
  if not url then redis.call('ZREM', all, best[i])
  elseif best[i] ~= id then others[#others + 1] = { url, best[i + 1] } end
end
return others`;

/** id, fence, mode, code, room, watch, and a new match's code, time and state → a kind of location, and its details. */
export const LOCATE = `
local prefix, id, fence, mode, code, room, watch = unpack(ARGV, 1, 7)
local named = prefix .. 'room:' .. room
while code == '' and room ~= '' do
  local open = redis.call('ZRANGEBYSCORE', named, 0, '(${FULL_SCORE}', 'WITHSCORES', 'LIMIT', 0, 1)
  local full = watch == '1' and redis.call('ZRANGEBYSCORE', named, '${FULL_SCORE}', '+inf', 'WITHSCORES', 'LIMIT', 0, 1) or {}
  local oldest = open[1]
  if full[1] and (not oldest or full[2] - ${FULL_SCORE} < tonumber(open[2])) then oldest = full[1] end
  if not oldest then break end
  if redis.call('HEXISTS', prefix .. 'match:' .. oldest, 'state') == 1 then code = oldest
  else redis.call('ZREM', named, oldest) end
end

if code == '' then
  if watch == '1' then return { 'missing' } end
  if mode == 'noRoom' then return { 'noRoom' } end
  local match = prefix .. 'match:' .. ARGV[8]
  if redis.call('EXISTS', match) == 1 then return { 'again' } end
  redis.call('HSET', match, 'owner', id, 'fence', fence, 'write', 0, 'state', ARGV[10])
  redis.call('PEXPIRE', match, ${KEEP_MS})
  if room ~= '' then
    redis.call('ZADD', named, ARGV[9], ARGV[8])
    redis.call('PEXPIRE', named, ${KEEP_MS})
  end
  return { 'claimed', ARGV[10] }
end

local match = prefix .. 'match:' .. code
local owner, state = unpack(redis.call('HMGET', match, 'owner', 'state'))
if not owner then return { 'missing' } end
if not state then return { 'ended' } end
if owner == id then
  if mode ~= 'retake' then return { 'here', code } end
else
  local url = redis.call('GET', prefix .. 'process:' .. owner)
  if url then return { 'elsewhere', url } end
end
if mode == 'noRoom' then return { 'noRoom' } end
redis.call('HSET', match, 'owner', id, 'fence', fence, 'write', 0)
redis.call('PEXPIRE', match, ${KEEP_MS})
return { 'claimed', state, redis.call('LRANGE', prefix .. 'journal:' .. code, 0, -1) }`;

/** A leader writes its match's state more often than this. Until then, a match is left for its clients to ask for. */
const UNATTENDED_SECONDS = 6;

/** id, how many → the codes of matches that no other living process leads. No process is given them again for a while. */
export const UNATTENDED = `
local prefix, id, now, found = ARGV[1], ARGV[2], redis.call('TIME')[1], {}
local all = prefix .. 'matches'
for _, code in ipairs(redis.call('ZRANGEBYSCORE', all, 0, now - ${UNATTENDED_SECONDS}, 'LIMIT', 0, 64)) do
  local owner, state = unpack(redis.call('HMGET', prefix .. 'match:' .. code, 'owner', 'state'))
  if not state then redis.call('ZREM', all, code)
  elseif #found < tonumber(ARGV[3]) and (owner == id or redis.call('EXISTS', prefix .. 'process:' .. owner) == 0) then
    redis.call('ZADD', all, now, code)
    found[#found + 1] = code
  end
end
return found`;

export const WRITTEN = 0;
export const FENCED = 1;
/** Redis lacks an earlier write, having been restarted or replaced, so it wants the whole journal. */
const BEHIND = 2;

/**
 * id, and for each match its code, fence, write number, kind, state or '', room, score or '', and counted records → an
 * answer for each. A match that is over leaves its key behind, to fence off a process that wakes late.
 */
export const WRITE = `
local prefix, id, at, answers = ARGV[1], ARGV[2], 3, {}
while at <= #ARGV do
  local code, fence, write, kind, state, room, score, count = unpack(ARGV, at, at + 7)
  local first, match, journal = at + 8, prefix .. 'match:' .. code, prefix .. 'journal:' .. code
  at = first + count
  local held, last = unpack(redis.call('HMGET', match, 'fence', 'write'))
  local answer = ${WRITTEN}
  if held and held ~= fence then answer = ${FENCED}
  elseif held and tonumber(last) >= tonumber(write) then answer = ${BEHIND}
  elseif kind == 'append' and (not held or last + 1 ~= tonumber(write)) then answer = ${BEHIND}
  else
    if kind ~= 'append' then redis.call('DEL', journal) end
    for from = first, at - 1, 1000 do
      redis.call('RPUSH', journal, unpack(ARGV, from, math.min(from + 999, at - 1)))
    end
    if state == '' then redis.call('HSET', match, 'write', write)
    else
      if kind == 'over' then
        redis.call('DEL', match)
        redis.call('HSET', match, 'owner', '', 'fence', 'over', 'write', 0)
        redis.call('ZREM', prefix .. 'matches', code)
      else
        redis.call('HSET', match, 'owner', id, 'fence', fence, 'write', write, 'state', state)
        redis.call('ZADD', prefix .. 'matches', redis.call('TIME')[1], code)
        redis.call('PEXPIRE', prefix .. 'matches', ${KEEP_MS})
      end
      redis.call('PEXPIRE', match, ${KEEP_MS})
      redis.call('PEXPIRE', journal, ${KEEP_MS})
      if room ~= '' then
        local named = prefix .. 'room:' .. room
        if score == '' then redis.call('ZREM', named, code) else redis.call('ZADD', named, score, code) end
        redis.call('PEXPIRE', named, ${KEEP_MS})
      end
    end
  end
  answers[#answers + 1] = answer
end
return answers`;
