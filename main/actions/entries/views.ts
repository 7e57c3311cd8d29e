export interface Addressee {
  /** As the certificate has it. The name that the user gave the entry may not be for the client's eyes. */
  holder: string;
  addresses: string[];
}

export interface Reminder {
  /** One of the certificate's addresses, or empty. */
  to: string;
  subject: string;
  body: string;
}
