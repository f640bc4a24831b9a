import { confirm, confirmWithFields, type Answer, type Confirmation } from "./confirmation.js";
import type { WoltlabCoreDialogElement } from "./dialog-element.js";

interface CustomConfirmation {
  /** The HTML is trusted, not sanitised. */
  message(html: string): Promise<boolean>;
  withoutMessage(): Promise<boolean>;
  /** The callback fills `dialog.content`, whose fields can be read afterwards. */
  withFormElements(
    callback: (dialog: WoltlabCoreDialogElement) => void,
  ): Promise<{ result: boolean; dialog: WoltlabCoreDialogElement }>;
}

/** Names and questions are text. A dialog that ends in any way but its primary button answers no. */
interface Confirmations {
  delete(name?: string): Promise<boolean>;
  restore(name?: string): Promise<boolean>;
  disable(name?: string): Promise<boolean>;
  softDelete(name?: string, askForReason?: false): Promise<{ result: boolean }>;
  softDelete(name: string | undefined, askForReason: boolean): Promise<Answer>;
  withReason(question: string, isOptional?: boolean): Promise<Answer>;
  custom(question: string): CustomConfirmation;
}

const isConfirmed = async (confirmation: Confirmation): Promise<boolean> =>
  (await confirm(confirmation)).result;

/** The questions that an admin screen asks most. */
export function confirmationFactory(): Confirmations {
  return {
    delete: (name) => isConfirmed({ kind: "delete", name }),
    restore: (name) => isConfirmed({ kind: "restore", name }),
    disable: (name) => isConfirmed({ kind: "disable", name }),
    softDelete: (name, askForReason) =>
      confirm({ kind: "softDelete", name, reason: askForReason ? "optional" : undefined }),
    withReason: (question, isOptional) => confirm({ question, reason: isOptional ? "optional" : "required" }),
    custom: (question) => ({
      message: (html) => isConfirmed({ question, html }),
      withoutMessage: () => isConfirmed({ question }),
      withFormElements: (fill) => confirmWithFields(question, fill),
    }),
  };
}
