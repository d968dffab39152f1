export const STATE_KEY = "state";
export const SCHEME_KEY = "scheme";
export const LEADER_KEY = "leader";
export const MEMBERS = "members/";
export const WANTED_ROWS = "wanted-rows/";
