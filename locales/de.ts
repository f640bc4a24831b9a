// German is part of every build. This file lets an application import each of its languages in the same way.
export {};
