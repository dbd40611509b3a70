# What Assist understands and answers. docs/translating.md explains the parts.

rules:
  # These two end with their own space, since an elided word has none.
  le: "(le |la |les |l'|mon |ma |mes |notre |nos )"
  dans: "((dans|sur|de|à|pour) [<le>]|du |des |au |aux |d')"
  mets: (mets[-moi| moi]|met|mettre|mettez|passe|passer|passez|change|changer|changez|règle|régler|réglez)
  allume: (allume|allumer|allumez)
  lance: (mets[-moi| moi]|met|mettre|mettez|lance|lancer|lancez|démarre|démarrer|active|activer|activez|affiche|afficher|applique|appliquer|utilise|utiliser)
  arrete: (arrête|arrêter|arrêtez|stop|stoppe|stopper|coupe|couper|éteins|éteint|éteindre|éteignez|désactive|désactiver|enlève|enlever|retire|retirer)
  accelere: (accélère|accélérer|accélérez) [un peu]
  ralentis: (ralentis|ralenti|ralentit|ralentir|ralentissez) [un peu]
  augmente: (augmente|augmenter|augmentez|monte|monter) [un peu] la vitesse
  diminue: (diminue|diminuer|diminuez|baisse|baisser|baissez|réduis|réduire) [un peu] la vitesse
  rends: (mets|met|mettre|rends|rendre|(fais|fait|faire) (aller|défiler|tourner))
  plus_vite: "[un peu] (plus (vite|rapide[s])|moins lent[s])"
  moins_vite: "[un peu] (moins (vite|rapide[s])|plus (lent[s]|lentement))"
  en: (en|sur)
  effet: "[l'|un ]effet"
  effets: "([l'|cet ]effet|[tous] les effets) [lumineux]"
  des_effets: (de l'effet|des effets)
  ici: (ici|dans (cette|la) pièce)
  piece: ({area}|{floor})
  # What follows a noun. Its "de la" is part of the noun: see `words`.
  apres: ([ ]<piece>| (dans|à) [<le>]<piece>| (au|en) <piece>| <ici>| {everywhere})
  where: (<dans><piece>|en {floor}|<ici>|{everywhere})
  lampe: "[{noun} [<dans>]]{light} [<dans><piece>]"
  name: "[<le>]<lampe>"
  on_name: <dans><lampe>
  place: ([<le>]<piece>|[<le>]{noun}[<apres>]|{all} les {noun}|(tous|toutes) les {noun}<apres>)
  on_place: (<where>|<dans>{noun}[<apres>]|(sur|de) ({all} les {noun}|(tous|toutes) les {noun}<apres>))
  palette: "[la |une ]palette [de couleur[s]]"

words:
  # Words in a list count for nothing in a tie. With "de la" here, a light called
  # "Ruban de la cuisine" wins over the strips in the kitchen.
  noun:
    - "(lumière|lampe|éclairage|led|segment)[s][ (de|de la|de l'|de ma|de mon|du|des)]"
    - "(ruban[s]|bande[s]|bandeau[x])[ led[s]][ (de|de la|de l'|de ma|de mon|du|des)]"
  all: [toutes, tous]
  everywhere: [partout, dans toute la maison, dans toutes les pièces]
  no_effect: [aucun, aucun effet, rien, uni, couleur unie, fixe]
  and: [et]

start:
  either:
    - <lance> <effet> [de |d']{any_effect} <on_target>
    - <mets> <effet> <on_target> (<en>|pour) {any_effect}
    - (<mets>|<allume>) <target> (<en>|avec) <effet> [de |d']{any_effect}
  by_name:
    - (joue|jouer|<allume>) <effet> {effect} <on_name>
    # Scenes are often called "Ambiance ...", so this takes only a known name and a light.
    - <lance> [l'|une ]ambiance {effect} sur <name>
  by_place:
    - <lance> <effet> [de |d']{any_effect}
    - <mets> <effet> <en> {any_effect} [<where>]

# "Mets pluie dans la chambre" is left to Home Assistant, which searches for music.
start_by_its_name:
  either:
    - (<mets>|<allume>) <target> <en> [mode] <said>
  by_name:
    - (<lance>|joue|jouer) [<le>|un |une |des ]<said> sur <name>

stop:
  either:
    - <arrete> <effets> <on_target>
    - <arrete> <effet> [de |d']{showing} <on_target>
    - <mets> <target> sans effet
  by_place:
    - <arrete> <effets>
    - <arrete> <effet> [de |d']{showing}

faster:
  either:
    - <accelere> (<target>|<effets> <on_target>)
    - <augmente> <des_effets> <on_target>
    - <rends> <effets> (<plus_vite>;<on_target>)
  by_place:
    - <accelere> <effets>
    - <augmente> <des_effets>
    - "[<rends>] <effets> <plus_vite>"

slower:
  either:
    - <ralentis> (<target>|<effets> <on_target>)
    - <diminue> <des_effets> <on_target>
    - <rends> <effets> (<moins_vite>;<on_target>)
  by_place:
    - <ralentis> <effets>
    - <diminue> <des_effets>
    - "[<rends>] <effets> <moins_vite>"

palette:
  either:
    - <lance> <palette> [de |d']{any_palette} <on_target>
    - <mets> <palette> <on_target> (<en>|pour) {any_palette}
    - <mets> <target> (<en>|avec) <palette> [de |d']{any_palette}
  by_place:
    - <lance> <palette> [de |d']{any_palette}
    - <mets> <palette> <en> {any_palette} [<where>]

settings:
  - on|off|marche|route|arr[êe]t|pause|lecture|sourdine
  - (couleur )?(blanc(he)?|noire?|rouge|orange|jaune|verte?|bleue?|violet(te)?|marron|rose)
  - blanc (chaud|froid|neutre)|(lumi[èe]re de )?bougie|lumi[èe]re du jour
  - (le |au )?(max|min)(i|imum)?|([àa] )?(fond|moiti[ée])
  - '[\d ]+k?|.*(pour ?cent|luminosit[ée]|kelvins?)'

namesakes: ["effet {effect}", "effet de {effect}", "l'effet {effect}"]

answers:
  showing: Effet {effect} lancé sur {where}
  stopped: Effet arrêté sur {where}
  faster: Effet accéléré sur {where}
  slower: Effet ralenti sur {where}
  fastest: L'effet est déjà à sa vitesse maximale
  slowest: L'effet est déjà à sa vitesse minimale
  palette: Palette {palette} appliquée sur {where}
  started: J'ai lancé {name}
  lights: "{count} lumières"
  not_running: L'effet {effect} n'est pas en cours
  none_running: Aucun effet n'est en cours
  unknown_effect: Aucun effet ne s'appelle {name}. Vouliez-vous dire {choices} ?
  unknown_palette: Aucune palette ne s'appelle {name}. Vouliez-vous dire {choices} ?
  either: "{others} ou {last}"
  which_light: Précisez la lumière ou la pièce où lancer cet effet
  no_light: Désolé, je n'ai trouvé aucune lumière Pixel Segments à cet endroit
  unavailable: Désolé, cette lumière est indisponible
  not_allowed: Désolé, vous n'avez pas l'autorisation de commander cette lumière
