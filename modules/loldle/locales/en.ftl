unknown-champion = No champion has that name. Check the spelling, or type its first letters.
typo = No champion has that name. Is it one of these?
ambiguous = { $total } champions match. Pick one.
too-many-matches = { $total } champions match. Pick from the first { $shown }, or type more letters.

## HTML

intro =
    Guess the League of Legends champion. Each guess compares gender, species, range type, resource, release year, regions and positions.

    { legend }
legend =
    🟩 exact · 🟨 partly · 🟥 wrong
    ⬆️ released later · ⬇️ earlier
    Possible values: /lvalues
values-note = A champion can have several species, positions and regions. These are matters of judgement, so other games may differ.
trait-gender = Gender
trait-species = Species
trait-range = Range
trait-resource = Resource
trait-year = Year
trait-regions = Regions
trait-positions = Positions
good-game = 🤝 Good game, well played.

## Values of the champion table, as <attribute>-<value>

gender-female = Female
gender-male = Male
gender-other = Other

species-ascended = Ascended
species-aspect = Aspect
species-brackern = Brackern
species-cat = Cat
species-celestial = Celestial
species-cyborg = Cyborg
species-darkin = Darkin
species-demon = Demon
species-dog = Dog
species-dragon = Dragon
species-god = God
species-golem = Golem
species-human = Human
species-iceborn = Iceborn
species-mage = Mage
species-minotaur = Minotaur
species-mutant = Mutant
species-plant = Plant
species-rat = Rat
species-spirit = Spirit
species-troll = Troll
species-undead = Undead
species-unknown = Unknown
species-vastaya = Vastaya
species-voidborn = Voidborn
species-yeti = Yeti
species-yordle = Yordle

range-melee = Melee
range-ranged = Ranged

resource-mana = Mana
resource-manaless = Manaless
resource-energy = Energy
resource-health = Health
resource-fury = Fury
resource-rage = Rage
resource-courage = Courage
resource-ferocity = Ferocity
resource-flow = Flow
resource-grit = Grit
resource-heat = Heat
resource-shield = Shield

regions-bandle-city = Bandle City
regions-bilgewater = Bilgewater
regions-camavor = Camavor
regions-demacia = Demacia
regions-freljord = Freljord
regions-icathia = Icathia
regions-ionia = Ionia
regions-ixtal = Ixtal
regions-noxus = Noxus
regions-piltover = Piltover
regions-runeterra = Runeterra
regions-shadow-isles = Shadow Isles
regions-shurima = Shurima
regions-targon = Targon
regions-void = Void
regions-zaun = Zaun

positions-top = Top
positions-jungle = Jungle
positions-middle = Middle
positions-bottom = Bottom
positions-support = Support
