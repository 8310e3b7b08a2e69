"""What people call each column. Alternatives are separated by commas, the preferred first.

Case, accents, spaces and punctuation do not matter when a heading is looked up.
"""


def _product(first: str, second: str) -> str:
    return ", ".join(f"{a} {b}" for a in first.split(", ") for b in second.split(", "))


_HEIGHT = "height, heights, ht, hgt, h"
_PERIOD = "period, periods, per, prd, pd"
_DIRECTION = "direction, dir, from direction, drn, direc"
_SEA = "wind wave, wind waves, wind sea, sea, sea state"
_SWELL = "swell, swell wave, swell waves, primary swell, primary swell wave, swell 1, first swell"
_TOTAL = "wave, waves, wv, sea and swell, wind wave and swell, wind sea and swell"
_SECOND_SWELL = "swell2, second swell, secondary swell, secondary swell wave"

# Symbols and standard names that are in SI units unless the file says otherwise.
CUSTOMARY_SI = {
    "wave_height": "hs, hm0, hmo, hsig, hsign, h1/3, swh, vhm0, vavh, wvht, "
    "significant wave height, sea surface wave significant height, wave hs, wssh, whth, hwahwa",
    "sea_height": "shww, vhm0 ww, sea surface wind wave significant height",
    "swell_height": "shts, vhm0 sw1, sea surface swell wave significant height",
    "wind_speed": "wspd, ws10, ws10m, si10",
    "wind_u": "u10, eastward wind",
    "wind_v": "v10, northward wind",
}

QUANTITIES = {
    "wave_height": "sig wave height, sign wave height, significant height, sig height, "
    "wave height significant, wave significant height, hwhw, "
    "significant height of combined wind waves and swell, "
    "signifikante wellenhöhe, hauteur significative, altura significativa, altura significante, "
    "altura signif, altezza significativa, significante golfhoogte, signifikant bølgehøyde, "
    "signifikant bølgehøjde, signifikant våghöjd, merkitsevä aallonkorkeus, 有義波高, 有效波高, "
    f"示性波高, 유의파고, {_product(_TOTAL, _HEIGHT)}, height waves, wellenhöhe, hauteur vagues, "
    "hauteur vague, altura ola, altura olas, altura oleaje, altura onda, altura ondas, "
    "altezza onda, altezza onde, golfhoogte, bølgehøyde, bølgehøjde, våghöjd, aallonkorkeus, "
    "ölduhæð, wysokość fali, dalga yüksekliği, высота волны, высота волн, высота волнения, "
    "ύψος κύματος, tinggi gelombang, 波高, 浪高, 파고",
    "wave_direction": "mwd, vmdr, mdir, sea surface wave from direction, "
    f"{_product(_TOTAL, _DIRECTION)}, direction waves, peak direction, "
    "peak wave direction, dirp, dp, pdir, vped, thetam, thetap, mean theta, wpdi, dwadwa, "
    "wave peak direction, wave main direction, dpm, "
    "dir au pic, direction au pic, direction pic, aallon suunta, direcc media proced, "
    "procedencia oleaje, wellenricht, wellenrichtung, direction vagues, "
    "dirección oleaje, dirección ola, dirección olas, direção onda, direção ondas, "
    "direzione onda, direzione onde, golfrichting, bølgeretning, vågriktning, "
    "направление волн, направление волны, 波向, 浪向, 파향",
    "wind_speed": "wind speed, wind spd, wind velocity, wind vel, wind sp, wnd spd, w speed, "
    "wsp, ws, wdsp, speed wind, windgeschw, "
    "windgeschwindigkeit, vitesse vent, velocidad viento, vel viento, "
    "velocidade vento, velocità vento, windsnelheid, vindhastighet, vindhastighed, middelvind, "
    "tuulen nopeus, vindhraði, prędkość wiatru, rüzgar hızı, скорость ветра, ταχύτητα ανέμου, "
    "kecepatan angin, 風速, 平均風速, 风速, 平均风速, 풍속, wind force, windstärke, vindstyrke, "
    "force vent, windkracht, tws, sknt, vent moyen, vento velocidade, ff 10, veloc viento",
    "wind_direction": f"{_product('wind, wnd', _DIRECTION)}, wdir, wd, direction wind, "
    "windrichtung, direction vent, dirección viento, dir viento, direção vento, "
    "drct, wddir, direzione vento, "
    "windrichting, vindretning, vindriktning, tuulen suunta, kierunek wiatru, "
    "twd, wd10, wd10m, dd 10, windricht, vento direção, proced viento, procedencia viento, "
    "rüzgar yönü, направление ветра, 風向, 风向, 풍향",
    "wind_u": "u wind, wind u, uwnd, x windv, 10m u component wind",
    "wind_v": "v wind, wind v, vwnd, y windv, 10m v component wind",
    "sea_height": f"{_product(_SEA, _HEIGHT)}, wwh, windseehöhe, hauteur mer vent, 風浪高",
    "sea_period": f"{_product(_SEA, _PERIOD)}, period wind waves, wwp, mpww, windseeperiode, "
    "wind wave peak period, wind sea peak period",
    "sea_direction": f"{_product(_SEA, _DIRECTION)}, wwd, mdww, windseerichtung",
    "swell_height": f"{_product(_SWELL, _HEIGHT)}, dünungshöhe, hauteur houle, "
    "swell force, altura mar fondo, deiningshoogte, dønningshøyde, высота зыби",
    "swell_period": f"{_product(_SWELL, _PERIOD)}, {_product('period', _SWELL)}, swp, mpts, "
    "dünungsperiode, période houle",
    "swell_direction": f"{_product(_SWELL, _DIRECTION)}, swd, mdts, dünungsrichtung, "
    "direction houle",
    "swell2_height": _product(_SECOND_SWELL, _HEIGHT),
    "swell2_period": _product(_SECOND_SWELL, _PERIOD),
    "swell2_direction": _product(_SECOND_SWELL, _DIRECTION),
    "course": "ship course, course over ground, cog, kurs",
    "speed": "ship speed, vessel speed, speed over ground, sog, speed gps, gps speed, "
    "speed made good",
    "sea_state": "sea state, state sea, sea force, sea state force, sea state code, sea scale, "
    "sea condition, sea conditions, douglas sea, douglas sea state, douglas sea scale, "
    "douglas scale, sea douglas, seegang, état mer, estado mar, stato mare, zeegang, sjøgang, "
    "волнение моря, 海況, 海况",
    "lat": "lat, latitude, lat dec, latitud, latitudine, breite, breitengrad, breedtegraad, "
    "breddegrad, широта, 緯度, 纬度, 위도",
    "lon": "lon, longitude, lon dec, long, lng, longitud, longitudine, länge, längengrad, "
    "lengtegraad, lengdegrad, долгота, 経度, 经度, 경도",
}

# By kind, nearest to the zero-crossing period first. None: the heading does not tell.
PERIODS: list[tuple[str | None, str]] = [
    (
        "tz",
        "tz, tm02, t02, tm2, mp2, vtza, vtm02, apd, zero crossing period, zero up crossing period, "
        "zero down crossing period, zero crossing wave period, zero up crossing wave period, "
        "upcross period, wpmh, wave zero upcrossing period, nulldurchgangsperiode",
    ),
    ("tm01", "tm01, t01, tm1, mp1"),
    (
        None,
        "tm, tmean, tavg, tmed, mean period, mean wave period, average period, "
        "average wave period, sea surface wave mean period, mittlere periode, période moyenne, "
        "ave per, avg period, periodo medio, 平均周期, 平均週期",
    ),
    ("tm10", "tm10, tm-1 0, te, vtm10, mwp, energy period, wave energy period"),
    ("visual", "visual period, visual wave period"),
    (
        "tp",
        "tp, tpeak, dpd, pp1d, vtpk, peak period, peak wave period, wave peak period, "
        "dominant period, dominant wave period, wave period at variance spectral density maximum, "
        "tpp, wppe, rtpeak, peak per, modaalijakso, "
        "période pic, periodo pico, periodo picco, piekperiode, peakperiode, spitzenperiode",
    ),
    (
        None,
        f"{_product(_TOTAL, _PERIOD)}, wellenperiode, période vagues, periodo ola, "
        "periodo olas, periodo oleaje, periodo onda, periodo ondas, golfperiode, bølgeperiode, "
        "t1/3, th1/3, th13d, tsig, significant wave period, pwpw, pwapwa, "
        "vågperiod, период волны, период волн, 周期, 波周期, 有義波周期, 파주기",
    ),
]

TIMES = {
    "time": "date time, time stamp, tstamp, time, valid time, observation time, obs time, "
    "datum zeit, datum uhrzeit, zeitstempel, zeitpunkt, zeit, uhrzeit, date heure, horodatage, "
    "fecha hora, data hora, data ora, datum tijd, tijdstip, tijd, dato tid, tidspunkt, "
    "tidpunkt, tid, aika, czas, дата время, время, 日時, 年月日時, 时间, 日期时间, "
    "時間, 時刻, 일시, date, datum, mess datum, fecha, dato, päivämäärä, tarih, tanggal, "
    "дата, 日付, 年月日, 日期, "
    "날짜, yyyymmddhhmm, yyyymmddhh, yyyymmdd, hhmm, hr mn, klo, aaaammjjhhmn, aaaammjjhh, "
    "aaaammjj, 观测时间, 観測日時, 관측시간",
}

# Words too short or too general to be picked out of a longer heading.
WHOLE_HEADINGS = {
    "platform": "platform, platform id, platform code, platform name, ship code, ship id, "
    "ship, vessel id, vessel, station id, call sign, ship call sign, ship name, vessel name, "
    "station, station code, station number, station no, station nr, stations id, stn, stn id, "
    "station name, buoy, buoy id, buoy name, wmo, wmo id, wmo number, imo, imo number, mmsi, "
    "site, site id, site code, site name, location, location id, location name, "
    "schiff, rufzeichen, boje, messstelle, standort, stationsname, navire, indicatif, bouée, "
    "barco, buque, boya, estación, navio, boia, estação, nave, stazione, boa, schip, boei, "
    "meetpunt identificatie, observation station, havaintoasema, num poste, numer sta, "
    "站点名称, 測站編號, "
    "locatie, meetpunt, skip, skib, fartyg, stasjon, asema, stacja, istasyon, судно, станция, "
    "船名, 地点, 地点名, 観測所, 観測地点, 站点, 站号, 站名, 지점",
    "label": "id, identifier, identification, name, nom, nombre, nome, naam, navn",
    "time": "data, dt, dtg, epoch, unix time, utc, gmt, when, t, mjd, datenum",
    "year": "year, yr, yyyy, yy, aaaa, aa, "
    "jahr, année, an, año, ano, anno, jaar, år, vuosi, rok, год, "
    "年, 년, y",
    "year_month": "ccyymm, yyyymm, ym",
    "day_time": "ddhhmm, ddhh",
    "month": "month, kuukausi, kk, mon, mo, mth, mm, monat, mois, mes, mese, maand, måned, "
    "månad, месяц, "
    "月, 월, m",
    "day": "day, päivä, pv, dy, dd, da, tag, jour, día, giorno, dag, день, 日, 일, d",
    "day_of_year": "day year, doy, yday, julian day, jday",
    "hour": "hour, hr, hh, hh24, срок, hours, stunde, heure, hora, ora, uur, час, 時, 时, 시, h",
    "minute": "minute, min, mn, mi, minutes, minuto, minuut, минута, 分, 분",
    "second": "second, sec, ss, seconds, sekunde, 秒",
    "zone": "time zone, tz cd, zeitzone, aikavyöhyke",
    "position": "position, pos, lat lon, lat long, coordinates, noon position",
    "period_kind": "period kind",
    "platform_type": "platform type",
    "wind_method": "wind method",
    "origin": "origin",
    "lat_minutes": "lat min, latitude minutes, lat minutes",
    "lon_minutes": "lon min, long min, longitude minutes, lon minutes",
    "lat_side": "lat hem, ns, lat hemisphere, lat dir, lat ns",
    "lon_side": "lon hem, ew, lon hemisphere, lon dir, lon ew",
    "course": "course",
    "speed": "speed, avg speed, average speed, obs speed, observed speed",
    "distance": "distance, dist, distance run, day run, days run, distance sailed, miles, "
    "observed distance, obs distance, obs dist, distance over ground, distance made good",
    "sea_state": "sea, seas, douglas, dss",
    "wave_height": "waves, wave",
    "swell_height": "swell",
    "wind_speed": "wind, ff, vent, viento, vento, vind, ветер, beaufort, bft",
    "wave_period": "period, periode, periodo, период",
    "any_period": "ta, tav",
    "any_height": "height, höhe, hauteur, altura, altezza, hoogte",
    "any_direction": "direction, dir, mean direction, direcção, "
    "dm, dirm, richtung, dirección, direção, direzione, richting, retning",
}

# Left out before a heading is looked up.
LINKING_WORDS = "of, the, and, in, de, du, des, del, della, delle, dell, la, do, da, der, et, y, e"
# These leave the quantity as it is.
HARMLESS_WORDS = (
    "mean, average, avg, ave, observed, obs, measured, true, significant, sig, total, combined, "
    "visual, estimated, spectral, hourly, daily, value, at, from, surface, scalar, decimal, dec, "
    "mittlere, mittel, moyenne, moyen, media, medio, gemiddelde, vagues, houle, oleaje, ola, "
    "olas, onda, ondas, onde, wave, waves, wind, height, period, speed, 10m, 10, hs, hm0, "
    "reported, horaria, средняя, значительная"
)
# These make it another quantity.
OTHER_QUANTITY_WORDS = (
    "max, maximum, maximale, maxima, maximo, massima, min, minimum, highest, largest, gust, "
    "gusts, böe, rafale, racha, std, sd, stdev, stddev, dev, deviation, sigma, variance, error, "
    "err, bias, rmse, anomaly, diff, difference, uncertainty, spread, spreading, count, qc, "
    "flag, quality, status, indicator, code, method, unit, units, source, type, ratio, "
    "relative, rel, apparent, current, temperature, temp, pressure, percentile, threshold, limit, "
    "sensor, anemometer, level, component, u, v, vertical, zone, dir, direction, tenth, "
    "cp, charter, warranted, rajada, максимальная"
)
# Columns that are neither ours nor stations.
UNRELATED_WORDS = (
    "temperature, temp, sst, salinity, pressure, pres, humidity, rain, precipitation, depth, "
    "tide, level, current, visibility, std, count, price, cur, spread, spreading"
)
STATISTIC_WORDS = "gust, max, min, mean, hmax, value"
# Patterns in a heading that we do not know, by which it may still be waves or wind.
SIGNS = {
    "wave": r"wave|swell|\bseas?\b(?! (surface )?(water|ice|lev|temp))|\bh(s|m|sig|avg|mean|1)|"
    r"douglas|welle|seegang|dünung|vague|houle|oleaje|\bolas?\b|\bond[ae]|golf|bølge|\bvåg|aallo|"
    "волн|波|浪|파고|파향|파주기",
    "wind": r"wind|\bvent[o ]|viento|vind|tuul|beaufort|\bbft?\b|\b[at]w[sa]\b|ветер|ветр|"
    r"\bws(pd?)?\b|wspd|pl wdir|\bvelv\b|風|风|풍",
    "direction": r"\bdir|dir\b|richt|retning|riktning|\b[at]wa\b|angle|向|향",
    "period": r"period|\((s|sec)\)|周期|주기",
    "relative": r"(?<![a-z])(rel|relative|relativ|apparent|app|aw[sa]|off bow|to bow)(?![a-z])"
    r"|\(r\)|= ?(bow|a?head)|^(head|tail|cross)[ _]?wind|^pl[ _]w(spd|dir)",
}
# "Hs_raw" and "Hs_corrected" are two versions of one station's values.
VERSION_WORDS = (
    "raw, corrected, corr, calibrated, cal, adjusted, adj, filtered, smoothed, smooth, filled, "
    "interpolated, cleaned, clean, original, orig, old, new, final, model, modelled, modeled, mod, "
    "hindcast, forecast, predicted, pred, simulated, sim, era5, ww3, swan, lag, rolling, "
    "primary, secondary, backup"
)
# Headings of a table with one row per quantity. A heading goes to the first part that fits.
STACKED_WORDS = {
    "flag": "qc, flag, quality",
    "unit": "unit, units, uom, einheit, unité, unidad, unidade, eenheid, enhet",
    "statistic": "statistic, stat, aggregation",
    "value": "value, values, val, result, wert, messwert, valeur, valor, valore, waarde, "
    "numeriekewaarde, meetwaarde, verdi, värde, arvo",
    "name": "variable, var, parameter, param, quantity, element, measurement, measure, metric, "
    "property, channel, grootheid, messgröße, paramètre, parámetro, variabile, variabel",
}
# One of each makes a heading such as "Reporting ship's name".
PLATFORM_WORDS = (
    "ship, vessel, station, buoy, platform, site, call, schiff, navire, estación, buque"
)
IDENTITY_WORDS = "id, identifier, name, code, no, nr, number, key, sign, nom, nombre, código"
FLAG_WORDS = "qc, qf, flag, flags, quality, qcflag, qflag, qualité, qualität, calidad, qualidade"
# Beside one of those, these name no quantity.
FLAG_FILLER_WORDS = "q, code, control, data, primary, overall"
SWELL_WORDS = "swell, sw, dünung"
SEA_WORDS = "sea, windsea, ww, windwave"
TOWARDS_WORDS = "to, towards, toward, going"

MONTHS = [
    "january januar janvier enero janeiro gennaio januari jänner",
    "february februar février febrero fevereiro febbraio februari",
    "march märz mars marzo março maart mrz mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei maj",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august août agosto augustus augusti",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dezembro dicembre desember",
]
