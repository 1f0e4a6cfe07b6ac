export const REMEMBER_TOOL = "remember";
export const FORGET_TOOL = "forget";
