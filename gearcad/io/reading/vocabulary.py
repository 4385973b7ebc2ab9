"""Other headings for each column: symbols, catalogues' words, and German, Russian, Chinese and Japanese.

Only those that can mean one thing. "Outside diameter" is not here: of a ring, it is not the tip diameter.
"""


def _each(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))


PART_NUMBERS = _each(
    "part no, part number, part, catalog no, catalog number, catalogue no, catalogue number, item, item no, "
    "Teilenummer, Artikelnummer, обозначение, 图号, 型号, 品番"
)
"""Headings of part numbers. They serve as a gear's name, unless another column gives one."""

HEADINGS = {
    "name": _each(
        "part name, gear name, Bezeichnung, Benennung, название, наименование, имя, 名称, 名前, 品名"
    )
    + PART_NUMBERS,
    "module": _each("m, m n, mod, normal module, Modul, Normalmodul, модуль, 模数, 法向模数, モジュール"),
    "transverse_module": _each("m t, Stirnmodul, торцовый модуль, 端面模数"),
    "diametral_pitch": _each("D P, normal diametral pitch, 径节"),
    "teeth": _each(
        "z, no of teeth, number of teeth, num teeth, tooth count, teeth count, tooth number, Zähnezahl, "
        "Zaehnezahl, Zähne, число зубьев, количество зубьев, 齿数, 歯数"
    ),
    "width": _each("b, face width, face, Breite, Zahnbreite, ширина, ширина венца, 齿宽, 宽度, 歯幅"),
    "helix_angle": _each(
        "β, beta, helix, Schrägungswinkel, угол наклона, угол наклона зубьев, 螺旋角, ねじれ角"
    ),
    "hand": _each("helix hand, hand of helix, Steigungsrichtung, направление зуба, 旋向, ねじれ方向"),
    "pressure_angle": _each(
        "α, α n, alpha, alpha n, P A, normal pressure angle, Eingriffswinkel, угол профиля, 压力角, 圧力角"
    ),
    "shift": _each(
        "x, profile shift, profile shift coefficient, shift coefficient, Profilverschiebungsfaktor, "
        "коэффициент смещения, 变位系数, 転位係数"
    ),
    "tip_diameter": _each("d a, Kopfkreisdurchmesser, диаметр вершин, 齿顶圆直径, 歯先円直径"),
    "internal": _each("Innenverzahnung, 内齿"),
    "bore": _each(
        "bore diameter, bore dia, bore size, Bohrung, диаметр отверстия, отверстие, 孔径, 内孔, 穴径"
    ),
    "key_slot": _each("keyway, Passfedernut, шпоночный паз, 键槽, キー溝"),
    "hub_diameter": _each("hub dia, hub Ø, Nabendurchmesser, диаметр ступицы, 轮毂直径, ハブ径"),
    "hub_length": _each("length through bore, Nabenlänge, длина ступицы, 轮毂长度"),
    "material": _each("Werkstoff, материал, 材料, 材质, 材質"),
    "torque": _each(
        "T, M, input torque, resisting torque, Drehmoment, Moment, момент, крутящий момент, 扭矩, 转矩, "
        "トルク"
    ),
    "power": _each("P, input power, Leistung, мощность, 功率, 動力"),
    "speed": _each("n, rpm, input speed, Drehzahl, частота вращения, обороты, 转速, 回転数"),
    "share": _each(
        "time share, share of time, fraction, time fraction, Anteil, Zeitanteil, доля, доля времени, 占比, "
        "时间占比, 比例, 割合"
    ),
    "time": _each("t, Zeit, время, 时间, 時間"),
    "duration": _each("Dauer, длительность, продолжительность, 持续时间"),
    "timestamp": _each("time stamp, elapsed time, date time, Zeitstempel, 时刻"),
    "hours": _each("Stunden, часы, 小时"),
    "cycles": _each("N, load cycles, revolutions, Lastwechsel, Lastspiele, число циклов, циклы, 循环次数"),
    "angle": _each("φ, crank angle, Winkel, угол, 角度, 转角"),
    "inertia": _each("J, moment of inertia, Trägheitsmoment, момент инерции, 转动惯量"),
}
"""By column. A space also stands for "_", ".", "-" or nothing."""

CASE_MATTERS = ("T", "t", "N", "n")
"""Headings whose letter case tells torque from time, and cycles from speed."""

INDEXES = _each("no, nr, #, №, index, pos, qty, quantity, Anzahl, кол-во, 序号, 数量")
NOTES = _each(
    "note, notes, comment, comments, remark, remarks, description, Bemerkung, примечание, 备注, 備考"
)
"""Columns that any table may have, and that are not read: numbers for the rows, and free text."""

TOTALS = _each(
    "total, totals, subtotal, grand total, sum, Σ, Summe, Gesamt, Ergebnis, итого, итог, "
    "всего, 合计, 总计, 汇总, 合計, 集計"
)
"""Labels of rows that sum up the others."""

YES = _each("true, yes, y, on, x, 1, ✓, wahr, ja, vrai, oui, истина, да, 是, 有, あり")
NO = _each("false, no, n, off, 0, falsch, nein, faux, non, ложь, нет, 否, 无, 無, なし")

LEFT = _each("l, lh, left, left hand, links, левое, левый, 左, 左旋")
RIGHT = _each("r, rh, right, right hand, rechts, правое, правый, 右, 右旋")
