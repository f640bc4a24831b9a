// The English phrases of the kit's refusals. No page loads them.

export const resource = {
  "resource.invalid": "Some values cannot be saved.",
  "resource.notWritable": "This cannot be set.",
  "resource.key": "This can only be set on a new entry.",
  "resource.taken": "Another entry already has this value.",
  "resource.notAllowed": "This value is not allowed.",
  "resource.tooLong": "This is too long.",
  "resource.tooPrecise": "This is more precise than can be stored.",
  "resource.unfit": "This value cannot be stored here.",
  "resource.file": "A file does not exist, or does not belong here.",
  "resource.fileTwice": "A file is listed twice.",
  "resource.tooManyFiles": "Add no more than {count}.",
  "resource.notFound": "This entry was not found.",
  "resource.forbidden": "You do not have permission to do this.",
  "resource.outOfScope": "With these values, you would have no access to the entry. Nothing was saved.",
  "resource.changed": "Someone else has changed this entry in the meantime.",
  "resource.inUse": "This entry is still in use, and cannot be deleted.",
  "resource.failed": "The server could not save this.",
};
