package org.example.shop;

/** The items on the shelf in the morning of a day. */
record Stock(int day, int items) {}
