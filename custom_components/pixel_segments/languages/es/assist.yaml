# What Assist understands and answers. docs/translating.md explains the parts.

rules:
  the: (el|la|los|las|mi|mis)
  put: (pon|ponga|poner|poné|ponme|ponle|ponele|coloca|colocar)
  change: (cambia|cambie|cambiar|cambiá|cámbiale|cambiale)
  set: (<put>|<change>|ajusta|ajustar|establece|establecer|configura|configurar|deja|dejar|dejá)
  use: (usa|use|usar|usá|utiliza|utilizar|aplica|aplicar)
  start: (inicia|inicie|iniciar|iniciá|empieza|empezar|ejecuta|ejecutar|muestra|mostrar|<use>)
  turn_on: (activa|active|activar|activá|enciende|encender|prende|prender|prendé|reproduce|reproducir)
  stop: (para|pare|parar|pará|detén|deten|detenga|detener|detené|quita|quite|quitar|quitá|quítale|quitale|apaga|apague|apagar|apagá|desactiva|desactivar|desactivá|cancela|cancelar|termina|terminar)
  make: (haz|haga|hacer|hacé)
  raise: (sube|suba|subir|subí|súbele|subele|aumenta|aumentar|aumentá)
  lower: (baja|baje|bajar|bajá|bájale|bajale|reduce|reducir|disminuye|disminuir)
  speed_up: (acelera|acelere|acelerar|acelerá)
  slow_down: (ralentiza|ralentice|ralentizar|frena|frenar|desacelera|desacelerar)
  faster: (más|mas) (rápid(o|a)[s]|rapid(o|a)[s]|deprisa)
  slower: (más|mas) (lent(o|a)[s]|despacio)
  to: (a|al|en)
  in: (en|de|del)
  here: ([en|de] (aquí|aqui|acá|aca)|(en|de) (esta habitación|esta habitacion|este cuarto))
  area: ({area}|[(planta|piso) [de]] {floor})
  room: "[<the>] <area>"
  lights: "[todas|todos] [<the>] {noun} (<area>|en <room>|<here>|[en] {everywhere})"
  where: (<in> <room>|{floor}|<here>|[en|de] {everywhere})
  name: "[<the>] [{noun}] {light} [<in> <room>]"
  on_name: (<in>|a|al) <name>
  place: (<room>|<lights>|[<the>] {noun}|{all} [<the>] {noun}|{everywhere})
  on_place: (<where>|(<in>|a) (<lights>|[<the>] {noun}|{all} [<the>] {noun}))
  effect: "[el|un] efecto [de]"
  effects: "[el|los|todos los] efecto[s]"
  speed: "[la] velocidad (del|al|de los|a los) efecto[s]"
  palette: "[la] paleta [de color[es]]"

words:
  # "De la" is here and not in a rule, where it would count as matched words. The strips
  # in the kitchen would then win over a light called "Tira de la cocina".
  noun:
    - (luz|luces[ led]|iluminación|iluminacion|led[s]|tira[s][ [de ]led[s]]|segmento[s])[ de[ la| los| las| mi]| del]
  all: [todas, todos]
  everywhere: [toda la casa, todas partes, todos lados]
  no_effect: [ninguno, apagado, color fijo, "off"]
  and: ["y"]

# "Pon" also plays music and adds to lists, as in "pon Efecto Mariposa" and "pon paleta
# en la lista". So it takes unknown words only where the rest rules those out.
start:
  either:
    - <set> [el] efecto <on_target> (<to>|por) {any_effect}
    - <set> <target> (<to>|con) <effect> {any_effect}
    - <start> <effect> {any_effect} <on_target>
    - (<put>|<turn_on>) <effect> {effect} <on_target>
  by_place:
    - <change> [el] efecto (a|por) {any_effect} [<where>]
    - <change> al efecto [de] {any_effect} [<where>]
    - <start> <effect> {any_effect}
    - (<put>|<turn_on>) <effect> {effect}

start_by_its_name:
  either:
    - <set> <target> <to> [modo] <said>
  by_name:
    - <put> <said> en <name>

stop:
  either:
    - <stop> <effects> <on_target>
    - <set> <target> sin efecto[s]
    - <stop> <effect> {showing} <on_target>
  by_place:
    - <stop> <effects> [de luz]
    - <stop> <effect> {showing}

faster:
  either:
    - (<put>|<make>) (<target>|<effects> <on_target>) <faster>
    - <make> que (<target>|<effects> <on_target>) vaya[n] <faster>
    - (<speed_up> <effects>|<raise> <speed>) <on_target>
  by_name:
    - <speed_up> <name>
    - <raise> [la] velocidad <on_name>
  by_place:
    - "[<put>|<make>] <effects> <faster> [<where>]"
    - <make> que <effects> vaya[n] <faster> [<where>]
    - (<speed_up> <effects>|<raise> <speed>)

slower:
  either:
    - (<put>|<make>) (<target>|<effects> <on_target>) <slower>
    - <make> que (<target>|<effects> <on_target>) vaya[n] <slower>
    - (<slow_down> <effects>|<lower> <speed>) <on_target>
  by_name:
    - <slow_down> <name>
    - <lower> [la] velocidad <on_name>
  by_place:
    - "[<put>|<make>] <effects> <slower> [<where>]"
    - <make> que <effects> vaya[n] <slower> [<where>]
    - (<slow_down> <effects>|<lower> <speed>)

palette:
  either:
    - <set> <palette> <on_target> (<to>|por) {any_palette}
    - <set> <target> (<to>|con) <palette> [de] {any_palette}
    - (<use>|<put>) <palette> [de] {any_palette} <on_target>
  by_place:
    - <change> <palette> (a|por) {any_palette} [<where>]
    - (<use>|<change> a) <palette> [de] {any_palette}

settings:
  - (color )?(blanco|negro|rojo|naranja|anaranjado|amarillo|verde|azul|lila|morado|p[uú]rpura|marr[oó]n|caf[eé]|rosa|rosado)
  - blanco (c[aá]lido|fr[ií]o)|(luz de )?vela|luz de d[ií]a|encendid[oa]|apagad[oa]
  - (el |l[oa] )?(m[aá]xim[oa]|m[ií]nim[oa]|m[aá]s (alt|baj)[oa]|tope|mitad)
  - '[\d ]+(k|kelvin)?|.*(por ?cien(to)?|kelvin)|(.* )?(brillo|temperatura)( .*)?'

namesakes: ["efecto {effect}", "efecto de {effect}"]

answers:
  showing: Efecto {effect} activado en {where}
  stopped: Efecto detenido en {where}
  faster: El efecto va ahora más rápido en {where}
  slower: El efecto va ahora más lento en {where}
  fastest: El efecto ya va a la velocidad máxima
  slowest: El efecto ya va a la velocidad mínima
  palette: Paleta {palette} activada en {where}
  started: Se ha iniciado {name}
  lights: "{count} luces"
  not_running: El efecto {effect} no está activo
  none_running: No hay ningún efecto activo
  unknown_effect: No hay ningún efecto llamado {name}. ¿Querías decir {choices}?
  unknown_palette: No hay ninguna paleta llamada {name}. ¿Querías decir {choices}?
  either: "{others} o {last}"
  which_light: Dime en qué luz o área quieres ese efecto
  no_light: Lo siento, no he encontrado ahí ninguna luz de Pixel Segments
  unavailable: Lo siento, esa luz no está disponible
  not_allowed: Lo siento, no tienes permiso para controlar esa luz
