command-loldle = Угадать чемпиона League of Legends
command-ldaily = Сыграть в LoLdle дня
command-lstats = Статистика и таблица лидеров LoLdle
command-lvalues = Виды, позиции, регионы и ресурсы в LoLdle
command-ggwp = Сдаться в этом раунде
help = Угадайте чемпиона за восемь попыток. Отправьте /loldle ahri или ответьте на сообщение с полем.
unknown-champion = Такого чемпиона нет. Введите имя по-английски, можно только первые буквы.
typo = Такого чемпиона нет. Может быть, один из этих?
ambiguous = Подходящих чемпионов: { $total }. Выберите одного.
too-many-matches = Подходящих чемпионов: { $total }. Выберите из первых { $shown } или введите больше букв.

## HTML

intro =
    Угадайте чемпиона League of Legends. Имена вводятся по-английски. Сравниваются пол, вид, тип атаки, ресурс, год выхода, регионы и позиции.

    { legend }
legend =
    🟩 точно · 🟨 частично · 🟥 мимо
    ⬆️ вышел позже · ⬇️ раньше
    Все значения: /lvalues
values-note = У чемпиона может быть несколько видов, позиций и регионов. Это вопрос трактовки, поэтому в других играх они могут отличаться.
trait-gender = Пол
trait-species = Вид
trait-range = Атака
trait-resource = Ресурс
trait-year = Год
trait-regions = Регионы
trait-positions = Позиции
good-game = 🤝 Хорошая игра, спасибо.

## Values of the champion table, as <attribute>-<value>

gender-female = Женский
gender-male = Мужской
gender-other = Другой

species-ascended = Вознесённый
species-aspect = Сущность
species-brackern = Бракерн
species-cat = Кошка
species-celestial = Небожитель
species-cyborg = Киборг
species-darkin = Даркин
species-demon = Демон
species-dog = Собака
species-dragon = Дракон
species-god = Бог
species-golem = Голем
species-human = Человек
species-iceborn = Хладорождённый
species-mage = Маг
species-minotaur = Минотавр
species-mutant = Мутант
species-plant = Растение
species-rat = Крыса
species-spirit = Дух
species-troll = Тролль
species-undead = Нежить
species-unknown = Неизвестно
species-vastaya = Вастайи
species-voidborn = Порождение Бездны
species-yeti = Йети
species-yordle = Йордл

range-melee = Ближний бой
range-ranged = Дальний бой

resource-mana = Мана
resource-manaless = Без маны
resource-energy = Энергия
resource-health = Здоровье
resource-fury = Ярость
resource-rage = Гнев
resource-courage = Храбрость
resource-ferocity = Свирепость
resource-flow = Поток
resource-grit = Стойкость
resource-heat = Нагрев
resource-shield = Щит

regions-bandle-city = Бандл Сити
regions-bilgewater = Билджвотер
regions-camavor = Камавор
regions-demacia = Демасия
regions-freljord = Фрельйорд
regions-icathia = Икатия
regions-ionia = Иония
regions-ixtal = Ишталь
regions-noxus = Ноксус
regions-piltover = Пилтовер
regions-runeterra = Рунтерра
regions-shadow-isles = Сумрачные острова
regions-shurima = Шурима
regions-targon = Таргон
regions-void = Бездна
regions-zaun = Заун

positions-top = Топ
positions-jungle = Лес
positions-middle = Мид
positions-bottom = Бот
positions-support = Поддержка
