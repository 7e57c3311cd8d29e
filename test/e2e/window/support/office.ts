// An accountant's 200 invented clients, with files named and protected as unevenly as they arrive.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { Issued } from './issuer';

const TRADES =
  `Padaria Oficina Mercado Clínica Livraria Pousada Gráfica Fazenda Ótica Serraria Farmácia Papelaria
  Lavanderia Floricultura Marcenaria Academia Transportadora Vidraçaria Sorveteria Construtora`.split(/\s+/);
const PLACES = 'Aurora Horizonte Primavera Atlântico Cerrado Ipê Jacarandá Litoral Mirante Oásis'.split(' ');

export interface Client {
  name: string;
  cnpj: string;
  password: string;
  /** Days from now. */
  until: number;
  file: string;
}

export const digitsOf = ({ cnpj }: Pick<Client, 'cnpj'>) => cnpj.replace(/\D/g, '');

/** In the order in which they expire, two days apart. The first four have expired. */
export const CLIENTS: Client[] = Array.from({ length: 200 }, (_, index) => {
  const name = `${TRADES[index % 20]} ${PLACES[Math.floor(index / 20)]}`;
  const number = String(index).padStart(3, '0');
  const cnpj = `0${index % 7}.${number}.333/0001-8${index % 10}`;
  const files = [
    `${name}.pfx`,
    `${digitsOf({ cnpj })}.pfx`,
    `${name}/certificado.pfx`,
    `${name.toUpperCase()}_${digitsOf({ cnpj })}.p12`,
    `download (${index}).pfx`,
  ];
  const password = [`senha-${number}`, `0${number}74`, `Ação#${number}`][index % 3];
  return { name, cnpj, password, until: 2 * index - 6, file: files[index % 5] };
});

export class Office {
  readonly inbox: string;
  private readonly authority: Issued;

  constructor(private readonly scratch: string) {
    this.inbox = join(scratch, 'clients');
    this.authority = Issued.root(scratch, 'AC Exemplo');
  }

  /** As ICP-Brasil issues them, under the kind of alias that Windows leaves. */
  issue(client: Client, path = join(this.inbox, client.file), from?: number) {
    const { name, password, until } = client;
    const digits = digitsOf(client);
    const otherNames = `otherName:2.16.76.1.3.3;OCTETSTRING:${digits},otherName:2.16.76.1.3.2;OCTETSTRING:JOANA LIMA`;
    const extensions = ['extendedKeyUsage=clientAuth', `subjectAltName=${otherNames}`];
    const old = until % 4 === 0 ? '-keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1'.split(' ') : [];
    return this.authority
      .issue(`/C=BR/O=ICP-Brasil/CN=${name}:${digits}`, { from, until, extensions })
      .pfx(path, password, '-name', `{${randomUUID()}}`, ...old);
  }

  /** A password of digits is a number, whose format shows its leading zeros. */
  workbook(rows: (Omit<Client, 'password'> & { password: string | number })[]) {
    const cell = (password) =>
      /^0\d+$/.test(password) ? { t: 'n', v: Number(password), z: '0'.repeat(password.length) } : password;
    const lines = rows.map(({ name, cnpj, password }) => [name, cnpj, cell(password)]);
    const sheet = utils.aoa_to_sheet([['Certificados'], [], ['Cliente', 'CNPJ', 'Senha'], ...lines]);
    const path = join(this.scratch, 'senhas.xlsx');
    writeFileSync(path, write(utils.book_new(sheet), { type: 'buffer' }));
    return path;
  }
}
