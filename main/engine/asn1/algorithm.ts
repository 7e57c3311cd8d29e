import type { Asn1 } from './reader';
import { Tag } from './tags';

export interface AlgorithmIdentifier {
  oid: string;
  /** Undefined where they are absent or NULL; producers disagree on which to write. */
  parameters: Asn1 | undefined;
}

export function readAlgorithm(node: Asn1): AlgorithmIdentifier {
  const parameters = node.sequence()[1];
  return { oid: node.at(0).oid(), parameters: parameters?.tag === Tag.null ? undefined : parameters };
}
