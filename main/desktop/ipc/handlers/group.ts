import type { Channel, Requests } from '../../../../preload/contract';
import type { Handlers } from '../router';

/** A handler for every channel that starts with one of the subjects. */
export type Group<Subject extends string> = Pick<
  Handlers<Requests>,
  Extract<Channel, `${Subject}:${string}`>
>;
