"""What the planner has at the start of each job. All of it is made up."""

PIZZAS = """Margherita (vegetarian) - tomato, mozzarella, basil  $14.00
Pepperoni - tomato, mozzarella, spicy pepperoni  $16.50
Hawaiian - ham, pineapple, mozzarella  $16.50
BBQ Chicken - chicken, red onion, BBQ sauce, mozzarella  $18.00
Veggie Supreme (vegetarian) - peppers, mushrooms, olives, onion, mozzarella  $17.00
Marinara (vegan) - tomato, garlic, oregano, no cheese  $12.00
Gluten-Free Funghi - GF base, tomato, mushrooms, mozzarella  $17.00"""
FRIENDS = """Name, Diet
Ann, vegetarian
Bo, vegan
Cy, coeliac
Di, nut allergy
Ed, vegetarian
Flo,
Gus,
Hal,
Ivy,
Jo,
Kit,
Lou,"""
DINNER = """Beef lasagne (serves 6)
Chickpea curry (serves 6)
Apple crumble (serves 8)
Fruit salad (serves 6)"""
CURRY = """\
SPICE GARDEN - CATERING MENU
Half tray serves 8-10 | Full tray serves 18-20
All our meat is halal. (V) vegetarian (VG) vegan (GF) gluten free (N) contains nuts

STARTERS                     Half Tray   Full Tray
Vegetable Samosa (VG)        £22    £40
Onion Bhaji (VG) (GF)        £20    £38
Chicken Pakora (GF)          £30    £55

CURRIES                      Half Tray   Full Tray
Chicken Tikka Masala (GF) (N)    £48    £90
Lamb Rogan Josh (GF)         £58    £110
Chicken Jalfrezi (GF)        £46    £86
Saag Paneer (V) (GF)         £40    £75
Chana Masala (VG) (GF)       £34    £62
Tarka Dal (VG) (GF)          £30    £55

RICE & BREADS
Pilau Rice (V) (GF)          £18    £32
Plain Basmati Rice (VG) (GF) £15    £26
Plain Naan (V)               £2.20 each
Garlic Naan (V)              £2.60 each

DESSERT
Gulab Jamun (V) (N)          £25    £45

Free delivery on orders over £150. Please give 48 hours notice."""
BARBECUE = """\
Smokin' Joe's BBQ Catering

THE PITMASTER PACKAGE - $19 per person (25 person minimum)
Choose 2 meats and 3 sides. Includes rolls, pickles, onions & sauce.

MEATS
Sliced Brisket (GF) +$3 per person
Pulled Pork (GF)
Smoked Chicken Quarters (GF)
Jalapeno Cheddar Sausage
Smoked Jackfruit (vegan, GF)

SIDES
Mac & Cheese (vegetarian)
Pit Beans (contains pork) (GF)
Coleslaw (vegetarian, GF)
Potato Salad (vegetarian, GF)
Green Beans (vegan, GF)
Cornbread (vegetarian)

DESSERTS
Peach Cobbler - $45 per pan, feeds 20
Banana Pudding - $40 per pan, feeds 20

Delivery & set up $50. 15% service charge and 8.25% sales tax added to all orders."""
PIZZERIA = """\
Tony's Pizzeria
Small 10" (6 slices) / Medium 14" (8 slices) / Large 18" (12 slices)

CLASSICS
Margherita (V) - tomato, mozzarella, basil   $11 / $16 / $21
Pepperoni - tomato, mozzarella, pepperoni   $12 / $18 / $24
Hawaiian - ham, pineapple   $12 / $18 / $24
Four Cheese (V) - mozzarella, gorgonzola, parmesan, fontina   $13 / $19 / $25
Mushroom (V) - mushrooms, garlic, thyme   $12 / $17 / $23
Marinara (VG) - tomato, garlic, oregano, no cheese   $9 / $13 / $18
Sausage & Peppers - Italian sausage, bell peppers, onion   $13 / $19 / $25

SPECIALTY
Meat Lovers - pepperoni, sausage, bacon, ham   $15 / $22 / $29
BBQ Chicken - chicken, red onion, BBQ sauce   $14 / $21 / $27
Buffalo Chicken - spicy chicken, blue cheese   $14 / $21 / $27
Veggie Supreme (V) - peppers, olives, onion, mushrooms   $13 / $20 / $26
Pesto Genovese (V) - pesto (pine nuts), cherry tomato   $14 / $20 / $26
Vegan Garden (VG) - vegan cheese, spinach, artichoke   $14 / $21 / $27
Napoletana - anchovies, capers, olives   $13 / $19 / $25

Gluten-free base available on any small pizza, add $3
Extra toppings $1.50 / $2 / $3"""
TRAYS = """GREENLEAF CATERING — Corporate Menu 2027
Half tray serves 8-10 | Full tray serves 18-20
V = vegetarian, VG = vegan, GF = gluten free, N = contains nuts

SALADS
Classic Caesar Salad
Romaine, parmesan, garlic croutons, anchovy dressing
Half $45 / Full $80
Mediterranean Quinoa Salad (VG, GF)
Cucumber, tomato, olives, lemon vinaigrette
Half $50 / Full $90

ENTRÉES
Chicken Marsala
Pan-seared chicken, mushrooms, marsala wine sauce
Half $85 / Full $160
Beef Lasagna ........ Half $80 / Full $150
Eggplant Parmesan (V) ........ Half $70 / Full $130
Chickpea & Spinach Curry (VG, GF) ........ Half $65 / Full $120

SIDES
Basmati Rice (VG, GF)   $30 / $55

DESSERTS
Walnut Brownies (V, N)  $36 per dozen
Fresh Fruit Platter (VG, GF)  Half $50 / Full $95

Delivery $45. 48 hours notice required. Call (555) 010-2233"""
COURSES = """Starters
Burrata with heirloom tomatoes and basil (V, GF) £9
Roasted red pepper soup (VG, GF) £7
Mains
Roast sirloin of beef, dauphinoise, red wine jus (GF) £34
Pan-fried salmon, new potatoes, hollandaise (GF) £30
Wild mushroom risotto (V, GF) £24
Kids chicken goujons and chips £12
Desserts
Chocolate and hazelnut torte (V, contains nuts) £9
Lemon sorbet with berries (VG, GF) £7

All prices are per person. V vegetarian · VG vegan · GF gluten free"""


def replies(*later):
    """Six at the first table, and then 40 who chose beef, 20 salmon and 10 risotto."""
    lines = [
        "Name,RSVP,Meal Choice,Dietary Requirements,Table,Plus One Name,Plus One Meal",
        "Mo Pike,Attending,Salmon,fish allergy,1,,",
        "Jo Ito,Attending,Risotto,vegetarian,1,Alex Ito,Beef",
        "Dee Dunn,Attending,Risotto,vegan,1,,",
        "Pia Lund,Attending,Kids,,1,,",
        "Ned Sato,Attending,Salmon,None,1,,",
        "Una Vale,Declined,,,1,,",
    ]
    choices = ["Beef", "Salmon", "Beef", "Risotto", "Beef", "Salmon", "Beef"] * 10
    lines += [f"Cousin {k},Attending,{dish},,{2 + k // 10},," for k, dish in enumerate(choices)]
    return "\n".join([*lines, *later]).encode()


def delegates():
    """Every 10th misses the first lunch, every 4th the second and every 3rd the dinner."""
    lines = ["Name,Day 1 lunch,Day 2 lunch,Conference dinner,Dietary"]
    for k in range(300):
        replies = ("Yes" if (k + at) % every else "No" for at, every in ((0, 10), (1, 4), (0, 3)))
        diet = "vegan" if k % 31 == 0 else "vegetarian" if k % 7 == 0 else ""
        lines.append(",".join([f"Delegate {k}", *replies, diet]))
    return "\n".join(lines)


WEB_PAGE = """<!DOCTYPE html><meta charset="utf-8">
<style>
  body { font: 15px Georgia, serif } h3, p { margin: 0 } h3 { margin-top: 12px }
  .about { font-style: italic; color: #666 } .shop { font: 13px sans-serif; color: #a33 }
</style>
<h1>The Fern Kitchen</h1><img src="fern.png" alt="">
<h2>Starters</h2>
<h3>Lentil soup (vegan, GF) £6</h3><p class="about">With cumin and lemon</p>
<h3>Crab cakes £8</h3><p class="about">With fresh dill and mayonnaise</p>
<h2>Mains</h2>
<h3>Fish pie £14</h3><p class="about">Smoked haddock under mashed potato</p>
<h3>Mushroom risotto (vegetarian) £12</h3><p class="about">With thyme and butter</p>
<h2>Desserts</h2>
<h3>Apple crumble (vegetarian) £6</h3><p class="about">With custard</p>
<h3>Lemon sorbet (vegan) £5</h3><p class="about">Two scoops</p>
<h2>Gifts</h2>
<div class="shop">Cheese knife £18</div>
<div class="shop">Pasta class £9</div>
<div class="shop">Curry cookbook £22</div>
"""
"""A made-up caterer's page, with some things for sale that are not food."""
