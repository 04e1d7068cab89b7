"""The headings by which booklets and programs name their columns, as `spreadsheets.headers.fold` leaves them."""

__all__ = ["AFT_END", "EXTREME", "FORWARD_END", "MIDSHIPS", "NAMES", "NOTIONAL"]

MIDSHIPS = r"a?mid ?ships?|mid|ms|lpp 2|l 2"
AFT_END = r"ap|aft perp\w*|aft pp"
FORWARD_END = r"fp|(?:fwd|forward|fore) (?:perp\w*|pp)"
EXTREME = r"extreme|extr?|total|full|(?:to |from )?(?:bottom of |us |underside of )?keel|bok|usk"
NOTIONAL = r"notional|not|a ?max|kg 2|kgn"

_DRAUGHT = r"draughts?|drafts?|t|d"
_MOULDED = r"moulded|molded|mld|mo"
_ALONG = rf"from|fr|of|about|to|rel|fwd|forward|aft|abaft|ve|positive|negative|pos|origin|zero(?: pt)?|{MIDSHIPS}|{AFT_END}|{FORWARD_END}"  # noqa: E501
_ABOVE = r"above|from|abv|ab|abl|base ?line|base|bl|keel"
_ACROSS = r"to|from|cl|centre ?line|center ?line|port|starboard|stbd|ps|sb|ve|positive|pos"
_WHICH_KG = rf"at|with|actual|act|kg(?: [12]| \d+\.\d+(?: m)?)?|{NOTIONAL}"
_RESIDUAL = rf"final|residual|damaged?|after damage|flooded|{_WHICH_KG}"
_CENTRE = "cent(?:re|er)"
_TRANSVERSE, _LONGITUDINAL = "trans(?:verse)?", "long(?:itudinal)?"
_COEFFICIENT = r"coef\w*"
_CORNER = r"(?: heel| angle| [φθ]){0,2}"  # the corner cell of cross curves: Draught / heel
_PER = r"(?:per )?(?:1 |one )?(?:cm|m|met(?:re|er)|in|inch|ft)"


def _named(names: str, qualifiers: str = "") -> str:
    """One of the names, with others of them and the qualifiers on either side: `Mean draught T`."""
    extra = "|".join(filter(None, [names, qualifiers]))
    return rf"(?:(?:{extra}) ){{0,3}}(?:{names})(?: (?:{extra})){{0,6}}"


NAMES = {
    "draught": _named(
        rf"{_DRAUGHT}|tm", rf"mean|at|to|equiv\w*|{_MOULDED}|{EXTREME}|{MIDSHIPS}|final|damaged|above base"
    )
    + _CORNER,
    "displacement": _named(
        r"displacement|displ?|dspl|depl|δ|∆|delta",
        rf"in|sw|(?:salt|sea) ?water|mass|weight|intact|{_MOULDED}|{EXTREME}",
    )
    + _CORNER,
    "heel": _named(
        r"heel(?:ing)?|list|angle|inclination|φ|θ|phi|theta|equilibrium|equil",
        rf"of|eq|e|to|port|starboard|stbd|{_RESIDUAL}",
    ),
    "gz": _named(r"gz|g z|righting (?:lever|arm)|lever", r"corrected|corr|fluid|residual|intact|damaged"),
    "name": _named(r"name|compartments?|comp|tanks?|spaces?|room|description", r"flooded|damaged"),
    "case": _named(r"damage|case", r"name|no|number|id|dam"),
    "zones": _named(r"zones?", r"damaged?|flooded|nos?|numbers?"),
    "first_zone": r"(?:first|from|aft) zone|zone from",
    "last_zone": r"(?:last|to|fwd|forward|fore) zone|zone to",
    "side": r"(?:damaged? )?side|p s|s p|port (?:or )?(?:stbd|starboard)",
    "condition": r"(?:load(?:ing)? |initial )?(?:condition|cond)|load ?case",
    "result": _named(
        r"result|outcome|status|verdict|pass(?: or)? fail|passes|complies|solas(?: 90)?", rf"met|{_WHICH_KG}"
    ),
    "draught_aft": rf"ta|(?:{_DRAUGHT}) (?:at )?(?:aft|a|{AFT_END})|aft (?:{_DRAUGHT})",
    "draught_forward": rf"tf|(?:{_DRAUGHT}) (?:at )?(?:fwd|forward|fore|f|{FORWARD_END})|(?:fwd|forward) (?:{_DRAUGHT})",  # noqa: E501
    "trim": _named("trim|tr", r"by|the|stern|bow|head|aft|fwd|forward|ve|positive|negative|pos|final"),
    "fresh_displacement": r"(?:displacement|displ?|δ) (?:in )?(?:fw|fresh ?water)|(?:fw|fresh ?water) displ\w*",
    "net_volume": _named(r"net (?:volume|vol|capacity)|(?:volume|vol) net|v ?net|floodable volume"),
    "volume": _named(
        r"volume|vol|volm|v|vi|∇|nabla|capacity", rf"of|displ(?:aced|acement)?|gross|100|{_MOULDED}|{EXTREME}"
    ),
    "sounding": _named(
        r"soundings?|sound|snd|innage|(?:liquid|filling|fill) (?:level|height|depth)|level", "tank|depth"
    ),
    "ullage": _named(r"ullages?|ull"),
    "filling": _named(r"filling|filled|fill|full|per ?cent(?:age)?|pct", "ratio|degree|of|level"),
    "mass": _named(r"mass|weight|wt", "net|of|liquid"),
    "density": _named(r"density|dens|rho|ρ|sg|specific gravity"),
    "free_surface_moment": _named(
        r"fsm ?t?|fs mom(?:ent)?|free surface mom(?:ent)?|frsm", rf"{_TRANSVERSE}|max|maximum"
    ),
    "longitudinal_inertia": rf"i ?(?:yy?|l)|{_LONGITUDINAL} (?:moment of )?inertia|inertia {_LONGITUDINAL}",
    "inertia": _named(
        r"i ?(?:xx?|t)|(?:moment of )?inertia|tmi|imom", rf"{_TRANSVERSE}|free surface|fs|max|maximum"
    ),
    "permeability": _named(r"permeability|perm|μ|mu"),
    "lcb": _named(rf"lcb|xb|xcb|{_LONGITUDINAL} {_CENTRE} of buoyancy", _ALONG),
    "lcf": _named(rf"lcf|lca|xf|xcf|(?:{_LONGITUDINAL} )?{_CENTRE} of flo[at]*ion", _ALONG),
    "tcb": _named("tcb|yb", _ACROSS),
    "kb": _named(rf"kb|vcb|zb|vertical {_CENTRE} of buoyancy", _ABOVE),
    "bml": _named(rf"bm ?l|bm {_LONGITUDINAL}|{_LONGITUDINAL} bm"),
    "kml": _named(rf"km ?l|lkm|km {_LONGITUDINAL}|{_LONGITUDINAL} (?:km|meta{_CENTRE})", _ABOVE),
    "bmt": _named(r"bm(?: ?t)?|metacentric radius", _TRANSVERSE),
    "kmt": _named(rf"km(?: ?t)?|tkm|meta{_CENTRE}", rf"{_TRANSVERSE}|{_ABOVE}"),
    "gm": _named(
        r"gm(?: ?[t0of])?|metacentric height", rf"{_TRANSVERSE}|corrected|corr|fluid|upright|{_RESIDUAL}"
    ),
    "waterplane_area": _named(r"water ?(?:plane|pl|line) area|waterplane|wp area|wpa|wla|a ?w[pl]?"),
    "wetted_area": _named(r"wetted(?: surface)?(?: area)?|wet area|wsa"),
    "tpc": _named(r"tpc|tpcm|tcp|tpi|tp|immersion|ton(?:ne)?s? per (?:cm|centimet(?:re|er)|inch)", _PER),
    "mct": _named(r"mctc?|mtcm?|mctm|mtm|mti|mcti|mt 1|(?:moment|mom) to (?:change |alter )?trim", _PER),
    "block_coefficient": _named(rf"c ?b|block(?: {_COEFFICIENT})?"),
    "waterplane_coefficient": _named(rf"c ?w[pl]?|water ?(?:plane|pl)(?: area)? {_COEFFICIENT}"),
    "midship_coefficient": _named(rf"cm|(?:midship|midships|max sect)(?: section| area)? {_COEFFICIENT}"),
    "prismatic_coefficient": _named(rf"c ?p|prismatic(?: {_COEFFICIENT})?"),
    "kn": _named(r"kn|lk|cross curves?"),
    "kn_at": r"(?:(?:kn|heel|φ|θ) (?:at )?)?-?\d+(?:\.\d+)?(?: deg(?:rees)?)?",
    "deck_water": r"deck water|water on deck|wod",
    "hw": r"h ?w",
    "lcg": _named(rf"lcg|xg|cgx|x|(?:{_CENTRE}|centroid) x", _ALONG),
    "tcg": _named(rf"tcg|yg|cgy|y|(?:{_CENTRE}|centroid) y", _ACROSS),
    "vcg": _named(rf"vcg|zg|cgz|z|(?:{_CENTRE}|centroid) z", _ABOVE),
    "kg": _named("kg", r"actual|assumed|notional|corrected|fluid"),
    "gz_max": _named(r"gz ?max(?:imum)?|(?:max(?:imum)?|greatest) (?:gz|righting (?:lever|arm))", _RESIDUAL),
    "required_gz": r"(?:required|req|min) gz(?: ?max)?|gz(?: ?max)? (?:required|req)",
    "range": _named("range", rf"of|positive|pos|stability|gz|{_RESIDUAL}"),
    "area": _named("area", rf"under|the|gz|curve|{_RESIDUAL}"),
    "downflooding_heel": _named(
        r"down ?flooding|flooding angle|angle of flooding|df|[φθ] ?f", "angle|of|heel"
    ),
    "vanishing_heel": _named(r"vanishing|avs|[φθ] ?v", "angle|of|stability|heel"),
    "role": r"role|(?:draught|draft) (?:name|role)",
    "x1": r"x ?1|x aft|aft x",
    "x2": r"x ?2|x (?:fwd|forward|fore)|(?:fwd|forward) x",
    "height": r"h(?: ?m)?|deck height|height h",
    "product": r"product|p(?: ?i)?(?: x)? ?r(?: x)? ?v(?: ?i)?(?: x)? ?s(?: ?i)?",
    "probability": r"probability|prob|p(?: ?i)?(?: x)? ?r(?: x)? ?v(?: ?i)?",
    "notional_contribution": r"(?:δ ?a|∆ a|d ?a|delta a|contribution) ?max",
    "notional_s": r"s ?max",
    "contribution": _named(r"δ ?a|∆ a|d ?a|delta a|contribution|a ?p ?r? ?s", _WHICH_KG),
    "pr": _named("p ?r", "factor|i"),
    "b": _named("b|penetration", "depth|mean"),
    **{letter: _named(f"{letter} ?i?", "factor|value") for letter in "apr"},
    "s": _named("s ?i?", f"factor|value|{_WHICH_KG}"),
}
