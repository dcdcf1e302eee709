import type { Random } from './random'

export interface Place {
  country: string
  firstNames: string[]
  lastNames: string[]
  /** Each city with the pattern of its postcodes. In a pattern, `#` stands for a digit. */
  cities: [name: string, postcode: string][]
  streets: string[]
}

const words = (text: string): string[] => text.split(' ')

export const places: Place[] = [
  {
    country: 'United Kingdom',
    firstNames: words('Imogen Callum Priya Tobias Niamh Idris Harriet Kwame Elspeth Rhys Zoë Anil'),
    lastNames: words("Ashworth Okafor Pennington Llewellyn Chaudhry O'Rourke Thackeray Muir Adeyemi Fairley"),
    cities: [
      ['Leeds', 'LS# #QT'],
      ['Bristol', 'BS# #HW'],
      ['Glasgow', 'G# #RD'],
    ],
    streets: ['## Tanner Row', '# Alder Crescent', '## Ropewalk Lane', '1## Kiln Road'],
  },
  {
    country: 'France',
    firstNames: words('Élodie Mathis Anaïs Benoît Maëlle Karim Solène Théo Inès Loïc'),
    lastNames: words('Lefèvre Marchand Benali Carré Delacroix Rivière Gauthier Lemaître Perrot'),
    cities: [
      ['Lyon', '6900#'],
      ['Nantes', '44#00'],
      ['Besançon', '25000'],
    ],
    streets: ['## rue des Tilleuls', '# quai des Écluses', '## allée du Verger'],
  },
  {
    country: 'Germany',
    firstNames: words('Jürgen Annika Emre Friederike Jonas Leyla Sören Marlene Lukas Käthe'),
    lastNames: words('Brückner Hartwig Özdemir Lindemann Köhler Vogt Schäfer Reinholt Albers'),
    cities: [
      ['Köln', '506##'],
      ['Leipzig', '041##'],
      ['Lübeck', '235##'],
    ],
    streets: ['Mühlenweg ##', 'Am Färbergraben #', 'Lindenstraße ##'],
  },
  {
    country: 'Spain',
    firstNames: words('Lucía Íñigo Marisol Andrés Nuria Joaquín Paloma Álvaro Rocío Mateo'),
    lastNames: words('Ibáñez Carrasco Muñoz Valverde Peña Echeverría Salgado Domínguez Roldán'),
    cities: [
      ['Málaga', '2900#'],
      ['Bilbao', '4800#'],
      ['A Coruña', '1500#'],
    ],
    streets: ['Calle del Almendro ##', 'Paseo de la Estación #', 'Avenida del Puerto ##'],
  },
  {
    country: 'Sweden',
    firstNames: words('Åsa Linus Ingrid Björn Saga Nils Amina Måns Tuva Elias'),
    lastNames: words('Lindqvist Sjöberg Ekström Håkansson Norén Dahlgren Wikander Åkesson'),
    cities: [
      ['Malmö', '211 ##'],
      ['Göteborg', '413 ##'],
      ['Umeå', '903 ##'],
    ],
    streets: ['Björkgatan ##', 'Kvarnvägen #', 'Södra Hamngränd ##'],
  },
  {
    country: 'Portugal',
    firstNames: words('João Beatriz Tomás Leonor Gonçalo Mafalda Rui Luísa Simão Catarina'),
    lastNames: words('Magalhães Figueiredo Araújo Teixeira Brandão Nogueira Simões Valente'),
    cities: [
      ['Porto', '4050-###'],
      ['Évora', '7000-###'],
      ['Coimbra', '3000-###'],
    ],
    streets: ['Rua das Oliveiras ##', 'Travessa do Forno #', 'Largo da Fonte ##'],
  },
]

export function fillDigits(random: Random, pattern: string): string {
  return pattern.replace(/#/g, () => String(random.between(1, 9)))
}

export function personName(random: Random, place: Place): string {
  return `${random.pick(place.firstNames)} ${random.pick(place.lastNames)}`
}
