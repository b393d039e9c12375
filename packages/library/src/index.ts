export type { Recipe } from "./recipe.ts";
export { RECIPES } from "./recipes.ts";
