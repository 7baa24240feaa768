"""The made-up files behind both promises. The answers were recorded from these, so none may change."""

from pathlib import Path

TWO_STOPS = "id,type,lat,lon\nD,depot,40.70,14.48\nA,,40.75,14.50\nB,,40.63,14.40\n"

FILES = {
    # Each fleet that is tried has one plan of least driving. Only the pickup can carry E.
    "list.csv": """\
id,type,name,address,lat,lon,weight_kg,parcels,window_start,window_end,service_min
D,depot,Deposito,"Via Napoli 1, Pompei",40.75,14.50,,,08:00,18:00,
A,delivery,Caffè Aurora,"Via Roma 2, Scafati",40.751,14.53,12.5,2,09:00,09:20,5
B,delivery,Hotel Bellavista,"Corso Italia 3, Sorrento",40.626,14.376,200,3,,12:00,10
C,delivery,=Ceramiche,"Via Nuova 4, Gragnano",40.69,14.52,40.25,1,10:00,,7.5
E,delivery,Edilizia Esposito,"Via Mare 5, Vico Equense",40.66,14.43,1100,9,,,15
""",
    "times.csv": """\
minutes,D,A,B,C,E
D,0,10,41,19,31
A,12,0,44,17,37
B,47,49,0,28.5,14
C,16,21,33,0,23
E,35,39,11,26,0
""",
    "fleet.csv": "name,count,capacity_kg,fixed_cost,cost_per_hour\nvan,1,1000,40,22\npickup,1,1500,55,25.5\n",
    "routes.csv": "vehicle,stop\nvan 1,A\nvan 1,C\npickup 1,E\npickup 1,B\n",
    "late_routes.csv": "vehicle,sequence,stop\nVan1,2,A\nVan1,1,C\nVan1,3,E\n",
    "routes_with_a_stranger.csv": "vehicle,stop\nvan 1,A\nvan 1,Z\nvan 1,C\npickup 1,E\npickup 1,B\n",
    # A day with every rule and every column.
    "courier.csv": """\
id,type,name,address,lat,lon,weight_kg,parcels,window_start,window_end,window2_start,window2_end,service_min,\
volume_m3,priority,needs,vehicle,phone,notes
D,depot,Deposito,"Via Napoli 1, Pompei",40.75,14.50,,,08:00,18:00,,,,,,,,081 000 0000,
A,delivery,Caffè Aurora,"Via Roma 2, Scafati",40.751,14.53,612.5,2,09:00,11:00,15:00,17:00,5,1.5,1,ztl,,0810000001,\
"Ring twice; ask for ""Anna"" at the bar"
B,delivery,Hotel Bellavista,"Corso Italia 3, Sorrento",40.626,14.376,700,3,13:00,15:00,,,10,2,,,van 1,+39 081 0000002,
C,collection,=Ceramiche,"Via Nuova 4, Gragnano",40.69,14.52,40.25,1,11:00,,,,7.5,0.25,,,,,
E,delivery,Edilizia Esposito,"Via Mare 5, Vico Equense",40.66,14.43,1100,9,,,,,15,3,,tail-lift,,,
""",
    "courier_fleet.csv": """\
name,count,capacity_kg,capacity_m3,shift_start,shift_end,max_work_min,fixed_cost,cost_per_hour,features,break_min,\
break_from,break_to,max_trips,reload_min
van,2,1000,4,08:30,17:00,450,40,22,ztl,30,12:00,13:00,2,20
pickup,1,1500,,,,,55,25.5,tail-lift,,,,,
""",
    "traffic.csv": "from,to,factor\n08:00,09:30,1.5\n13:00,14:00,1.2\n",
    "courier_routes.csv": "vehicle,stop\nvan 1,A\nvan 1,C\nvan 1,D\nvan 1,B\n",
    "two_stops.csv": TWO_STOPS,
    "two_routes.csv": "vehicle,stop\nvan 1,A\nvan 2,B\n",
    "towns.csv": """\
id,type,name,address,lat,lon
D,depot,Deposito,"Via Napoli 1, Pompei",40.75,14.50
A,,Caffè Aurora,"Via Verdi 8, Sorrento",,
B,,Bottega,"Via Bianchi 9, Sorrento",,
""",
    "twice.csv": "id,type,name,Massa\nD,depot,Deposito,\nK1,,Bar Uno,10\nK1,,Bar Uno,20\nK2,,Bar Due,30\n",
    "twice_times.csv": "from,D,K1,K2,K3\nD,0,600,900,1200\nK1,660,0,420,780\nK2,990,480,0,300\nK3,1260,840,330,0\n",
    # Each of the rest is read with warnings.
    "untidy.csv": """\
id,name,lat,lon,weight_kg,window_start,window_end,Duration,Colour
X,Piazzale,40.75,14.50,,,,,
A,Aurora,40.751,14.53,10,02:00,05:00,300,red
A,Aurora,40.751,14.53,10,09:00,19:00,300,red
,,,,,,,,blue
B,Bellavista,45.46,9.19,10,,,300,red
C,Ceramiche,14.52,40.69,10,,,300,red
E,Esposito,40.66,14.43,10,,,300,red
F,Farmacia,40.70,14.49,10,,,300,red
G,Gelateria,40.72,14.47,10,,,300,red
""",
    "untidy_fleet.csv": "name,count\nDucato,2\n",
    "swapped.csv": """\
id,type,lat,lon,window_start,window_end,window2_start,window2_end
D,depot,14.48,40.70,08:00,12:00,14:00,18:00
A,,14.50,40.75,35,95,,
B,,14.40,40.63,65,275,,
""",
    "since_midnight.csv": "id,type,window_start,window_end\nD,depot,08:00,18:00\nA,,570,690\nB,,780,1020\n",
    "in_seconds.csv": "id,type,window_start,window_end\nD,depot,08:00,18:00\nA,,34200,41400\nB,,46800,61200\n",
    "half_in_km.csv": "km,D,A,B\nD,0,10,20\nA,,0,15\nB,,,0\n",
    "half.csv": ",D,A,B\nD,0,10,20\nA,,0,15\nB,,,0\n",
    "seconds_and_a_gap.csv": ",D,A,B\nD,0,600,1200\nA,660,0,\nB,1260,900,0\n",
    "hours.csv": ",D,A,B\nD,0,0.25,0.5\nA,0.3,0,0.4\nB,0.6,0.45,0\n",
    "far_town.csv": 'id,type,address,lat,lon\nD,depot,,40.75,14.50\nA,,"Via Verdi 8, Torino",,\nB,,,40.63,14.40\n',
    "dos.csv": "id,type,name\nD,depot,Città\nA,,Caffè Niccolò\nB,,Più Qualità\n".encode("cp850"),
    "mixed.csv": "id,type,name\nD,depot,Città\nA,,Caffè Niccolò\n".encode() + "B,,Più\n".encode("cp1252"),
}

WARNED = {
    "untidy": ("untidy.csv", None, "untidy_fleet.csv"),
    "swapped": ("swapped.csv", "half.csv"),
    "since midnight": ("since_midnight.csv", "seconds_and_a_gap.csv"),
    "in seconds": ("in_seconds.csv", "hours.csv"),
    "far town": ("far_town.csv",),
    "dos": ("dos.csv", "times.csv"),
    "mixed": ("mixed.csv", "times.csv"),
}
"""The arguments of `read_day` for each day that has warnings."""


def write_files():
    """Into the current folder, so that no message holds a path."""
    for name, content in FILES.items():
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
