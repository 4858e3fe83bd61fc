/* Lua's stack: what counts from the top depends on every push and pop that is not undone. */
typedef struct lua_State lua_State;
int lua_gettop(lua_State *), lua_type(lua_State *, int), lua_next(lua_State *, int), luaL_ref(lua_State *, int);
int lua_getfield(lua_State *, int, const char *), lua_pcall(lua_State *, int, int, int);
long lua_tointeger(lua_State *, int);
const char *lua_tolstring(lua_State *, int, unsigned long *);
void lua_settop(lua_State *, int), lua_pushinteger(lua_State *, long), lua_pushnil(lua_State *);
void lua_pushstring(lua_State *, const char *);
#define lua_pop(L, n) lua_settop(L, -(n) - 1)
#define REGISTRY (-1001000)
void pair(long, long);

static long pop(lua_State *L) { long v = lua_tointeger(L, -1); lua_pop(L, 1); return v; }
static int push(lua_State *L, long v) { lua_pushinteger(L, v); return 1; }
static long field(lua_State *L, const char *name) { lua_getfield(L, 1, name); return pop(L); }
static long restoring(lua_State *L, const char *name)
{
    int top = lua_gettop(L);
    lua_getfield(L, 1, name);
    lua_pushstring(L, "a");
    long v = lua_pcall(L, 1, 1, 0) ? 0 : lua_tointeger(L, -1);
    lua_settop(L, top);
    return v;
}
static long sum(lua_State *L, int table)
{
    long total = 0;
    for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1))
        total += lua_tointeger(L, -1);
    return total;
}

long difference(lua_State *L) { return pop(L) - pop(L); } // expect: call-order warning
int results(lua_State *L) { return push(L, 1) + push(L, 2); } // expect: call-order warning
void references(lua_State *L) { pair(luaL_ref(L, REGISTRY), luaL_ref(L, REGISTRY)); } // expect: call-order warning
void top(lua_State *L) { pair(lua_getfield(L, 1, "a"), lua_tointeger(L, -1)); } // expect: call-order warning
void height(lua_State *L) { pair(push(L, 1), lua_gettop(L)); } // expect: call-order warning
void length(lua_State *L) { unsigned long n = 0; pair(*lua_tolstring(L, 1, &n), n); } // expect: call-order warning

void from_bottom(lua_State *L) { pair(push(L, 1), lua_tointeger(L, 1)); }
void upvalue(lua_State *L) { pair(push(L, 1), lua_tointeger(L, REGISTRY - 1)); }
void looks(lua_State *L) { pair(lua_type(L, -1), lua_type(L, -1)); }
void balanced(lua_State *L) { pair(field(L, "x"), field(L, "y")); }
void restored(lua_State *L) { pair(restoring(L, "x"), restoring(L, "y")); }
void walked(lua_State *L) { pair(sum(L, 1), sum(L, 2)); }
void two_states(lua_State *a, lua_State *b) { pair(pop(a), pop(b)); }
